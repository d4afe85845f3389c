import { CopyButton } from '@saywire/ui';
import { useEffect, useRef, type ReactNode } from 'react';

interface Props {
  title: string;
  secret: string;
  children: ReactNode;
  onDone(): void;
}

/** A key or link that the server will not give out again. It takes the focus, which also scrolls to it. */
export function ShownOnce({ title, secret, children, onDone }: Props): ReactNode {
  const box = useRef<HTMLElement>(null);
  // After the dialog that made it has closed, and has given the focus back to its button.
  useEffect(() => {
    const timer = setTimeout(() => box.current?.focus());
    return () => clearTimeout(timer);
  }, [secret]);
  return (
    <section ref={box} className="shown-once" tabIndex={-1} aria-label={title}>
      <strong>{title}</strong>
      <p className="field-hint">{children}</p>
      <div className="actions">
        <code>{secret}</code>
        <CopyButton text={secret} />
        <button className="button" onClick={onDone}>
          Done
        </button>
      </div>
    </section>
  );
}
