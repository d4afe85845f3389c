import type { IconName } from '@saywire/ui';
import { lazy, type ComponentType } from 'react';
import { DictatePage } from '../dictate/dictate-page.js';

export interface PageEntry {
  /** The first segment of the route. */
  path: string;
  /** Left out for a page that is reached only by a link. */
  menu?: [label: string, icon: IconName];
  Page: ComponentType;
  adminOnly?: boolean;
  /** It is shown before the server has said who is signed in. */
  worksOffline?: boolean;
}

/** In the order of the menu. The first page comes with the frame, and the others load when they are opened. */
export const PAGES: PageEntry[] = [
  { path: '', menu: ['Dictate', 'microphone'], Page: DictatePage, worksOffline: true },
  {
    path: 'notes',
    menu: ['Notes', 'note'],
    Page: lazy(() => import('../notes/notes-page.js')),
    worksOffline: true,
  },
  {
    path: 'meetings',
    menu: ['Meetings', 'people'],
    Page: lazy(() => import('../meetings/meetings-page.js')),
  },
  { path: 'me', menu: ['Me', 'person'], Page: lazy(() => import('../me/me-page.js')) },
  {
    path: 'admin',
    menu: ['Admin', 'shield'],
    Page: lazy(() => import('../admin/admin-page.js')),
    adminOnly: true,
  },
];
