import { useEffect, useRef, type ReactNode } from 'react';
import { Icon, type IconName } from './icon.js';
import { Notice } from './notice.js';

/** Takes the focus as it appears, so that the keyboard and screen readers follow a change of page. */
export function Heading({
  title,
  lead,
  children,
}: {
  title: string;
  lead?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    document.title = `${title} · Saywire`;
    scrollTo(0, 0);
    heading.current!.focus({ preventScroll: true });
  }, [title]);
  return (
    <div className="heading">
      <h1 ref={heading} tabIndex={-1} dir="auto">
        {title}
      </h1>
      {children && <div className="actions">{children}</div>}
      {lead && <p className="lead">{lead}</p>}
    </div>
  );
}

export function Card({ title, children }: { title?: string; children: ReactNode }): ReactNode {
  return (
    <section>
      {title && <h2>{title}</h2>}
      <div className="card">{children}</div>
    </section>
  );
}

/** Laid out like a field, for buttons and facts. */
export function Row({
  label,
  hint,
  children,
}: {
  label: string;
  hint?: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="field">
      <div className="field-text">
        <span className="row-label" dir="auto">
          {label}
        </span>
        {hint && (
          <p className="field-hint" dir="auto">
            {hint}
          </p>
        )}
      </div>
      <div className="actions">{children}</div>
    </div>
  );
}

export function Empty({
  icon,
  title,
  children,
}: {
  icon: IconName;
  title: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="empty">
      <Icon name={icon} />
      <strong>{title}</strong>
      <p>{children}</p>
    </div>
  );
}

export function ErrorNotice({ message }: { message?: string }): ReactNode {
  return (
    message && (
      <Notice tone="problem" title="That did not work">
        {message}
      </Notice>
    )
  );
}

/** @deprecated Use ErrorNotice. */
export const Problem = ErrorNotice;

export function IconButton(props: {
  icon: IconName;
  label: string;
  onClick(): unknown;
  disabled?: boolean;
}): ReactNode {
  const { icon, label, ...rest } = props;
  return (
    <button type="button" className="button quiet icon-only" aria-label={label} title={label} {...rest}>
      <Icon name={icon} />
    </button>
  );
}

export function Search({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange(text: string): void;
}): ReactNode {
  return (
    <input
      className="input search"
      type="search"
      maxLength={1000}
      aria-label={label}
      placeholder={label}
      value={value}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}

/** Stands in for a list that is on its way. It fades in late, so that a quick reply never shows it. */
export function Loading(): ReactNode {
  return (
    <div className="loading" role="status" aria-label="Loading">
      <span />
      <span />
      <span />
    </div>
  );
}
