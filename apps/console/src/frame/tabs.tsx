import type { ReactNode } from 'react';
import { href } from './route.js';

interface Props {
  /** The page's own path. A tab's address is `#/PAGE/TAB`. */
  page: string;
  tabs: readonly (readonly [path: string, label: string])[];
  current: string;
}

export function Tabs({ page, tabs, current }: Props): ReactNode {
  return (
    <nav className="tabs" aria-label="Sections">
      {tabs.map(([path, label]) => (
        <a key={path} href={href(page, path)} aria-current={path === current ? 'page' : undefined}>
          {label}
        </a>
      ))}
    </nav>
  );
}
