import type { ReactNode } from 'react';

const NEARLY_SPENT = 0.8;

/** How much of a limit is used. The figures stand beside it as text, so it is for the eye alone. */
export function QuotaBar({ used, limit }: { used: number; limit: number }): ReactNode {
  const share = limit === 0 ? 1 : Math.min(1, used / limit);
  const tone = share === 1 ? 'problem' : share >= NEARLY_SPENT ? 'caution' : 'info';
  return (
    <span className="quota-bar" data-tone={tone} aria-hidden="true">
      <span style={{ width: `${share * 100}%` }} />
    </span>
  );
}

export function Figure({
  label,
  value,
  children,
}: {
  label: string;
  value: string;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="figure">
      <dt>{label}</dt>
      <dd className="figure-value">{value}</dd>
      {children && <dd>{children}</dd>}
    </div>
  );
}
