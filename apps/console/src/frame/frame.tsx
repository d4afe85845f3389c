import { Card, Empty, Heading, Loading } from '@saywire/ui';
import type { ReactNode } from 'react';
import { ServerNotice } from '../server/server-notice.js';
import { useConsole } from './console-context.js';
import { PageBoundary } from './page-boundary.js';
import { PAGES, type PageEntry } from './pages.js';
import { useRoute } from './route.js';
import { Sidebar } from './sidebar.js';

function Content({ entry }: { entry: PageEntry | undefined }): ReactNode {
  const { identity, server } = useConsole();
  if (entry && (identity || entry.worksOffline)) return <entry.Page />;
  if (identity) {
    return (
      <>
        <Heading title="Page not found" />
        <Card>
          <Empty icon="search" title="Nothing is at this address">
            It may be mistyped, or meant for an admin. Choose a page from the menu.
          </Empty>
        </Card>
      </>
    );
  }
  return (
    <>
      <Heading title={entry?.menu?.[0] ?? 'Saywire'} />
      {server.state === 'unreachable' ? <ServerNotice /> : <Loading />}
    </>
  );
}

/** The menu, and the page that the address names. `children` go above the page. */
export function Frame({ children }: { children: ReactNode }): ReactNode {
  const { identity } = useConsole();
  const [path = ''] = useRoute();
  const pages = PAGES.filter(({ adminOnly }) => !adminOnly || identity?.user.role === 'admin');
  const entry = pages.find((page) => page.path === path);
  return (
    <div className="frame">
      <Sidebar pages={pages} current={entry} />
      <main key={path}>
        {children}
        <PageBoundary>
          <Content entry={entry} />
        </PageBoundary>
      </main>
    </div>
  );
}
