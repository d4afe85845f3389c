import type { ReactNode } from 'react';

interface Props {
  tone: 'info' | 'waiting' | 'caution' | 'problem';
  title: string;
  action?: ReactNode;
  children: ReactNode;
}

export function Notice({ tone, title, action, children }: Props): ReactNode {
  return (
    <div className="notice" data-tone={tone} role="alert">
      <div>
        <strong>{title}</strong>
        <p>{children}</p>
      </div>
      {action}
    </div>
  );
}
