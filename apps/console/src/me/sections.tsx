import { ErrorNotice, Loading, type Data } from '@saywire/ui';
import { useEffect, useRef, type ComponentType, type ReactNode } from 'react';
import { href, useRoute } from '../frame/route.js';
import './sections.css';

export type Section = readonly [path: string, label: string, Content: ComponentType];

/** A page's tabs, and the section that the address names, or else the first. */
export function Sections({ sections }: { sections: readonly Section[] }): ReactNode {
  const [page = '', wanted] = useRoute();
  const [path, , Content] = sections.find(([known]) => known === wanted) ?? sections[0]!;
  const strip = useRef<HTMLDivElement>(null);
  useEffect(() => {
    strip.current!.querySelector('[aria-current]')!.scrollIntoView({ inline: 'center', block: 'nearest' });
  }, [path]);
  return (
    <>
      <div ref={strip} className="sections">
        <nav className="tabs" aria-label="Sections">
          {sections.map(([tab, label]) => (
            <a key={tab} href={href(page, tab)} aria-current={tab === path ? 'page' : undefined}>
              {label}
            </a>
          ))}
        </nav>
      </div>
      <Content />
    </>
  );
}

interface LoadedProps<Value> {
  from: Data<Value>;
  children(value: Value): ReactNode;
}

export function Loaded<Value>({ from: { value, problem }, children }: LoadedProps<Value>): ReactNode {
  if (value !== undefined) return children(value);
  return problem ? <ErrorNotice message={problem} /> : <Loading />;
}

export function Badge({
  tone,
  children,
}: {
  tone?: 'info' | 'waiting' | 'problem' | undefined;
  children: string;
}): ReactNode {
  return (
    <span className="state-badge" data-tone={tone}>
      {children}
    </span>
  );
}
