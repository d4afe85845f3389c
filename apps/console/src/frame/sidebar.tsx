import { Brand, Icon, IconButton } from '@saywire/ui';
import type { ReactNode } from 'react';
import { useConsole } from './console-context.js';
import type { PageEntry } from './pages.js';
import { href } from './route.js';

const STATUS_LABELS = {
  checking: 'Connecting',
  warming: 'Warming up',
  ready: 'Ready',
  failed: 'Failed',
  unreachable: 'Offline',
};

export function Sidebar({ pages, current }: { pages: PageEntry[]; current?: PageEntry }): ReactNode {
  const { server, identity, session } = useConsole();
  return (
    <header className="sidebar">
      <Brand />
      <nav aria-label="Pages">
        {pages.map(
          ({ path, menu }) =>
            menu && (
              <a key={path} href={href(path)} aria-current={path === current?.path ? 'page' : undefined}>
                <Icon name={menu[1]} />
                {menu[0]}
              </a>
            ),
        )}
      </nav>
      <span className="server-status" data-state={server.state} role="status" aria-label="Server">
        {STATUS_LABELS[server.state]}
        {server.model && <span className="server-model">{server.model}</span>}
      </span>
      {identity?.key && (
        <span className="account">
          <span dir="auto">{identity.user.name}</span>
          <IconButton icon="leave" label="Sign out" onClick={() => session.signOut()} />
        </span>
      )}
    </header>
  );
}
