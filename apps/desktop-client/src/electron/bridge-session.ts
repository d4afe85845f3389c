import { SaywireError, type HttpDeclaration } from '@saywire/protocol';
import { z } from 'zod';
import type { Send } from '../control/index.js';
import { controlApi, isForRoute, RELAY_PREFIX } from '../control/routes.js';
import type { BridgeReply } from '../shell/bridge.js';
import { MAX_BODY_BYTES, SETTINGS_PAGE_ROUTES, shellApi } from '../shell/page-routes.js';

export const APP_SCHEME = 'saywire';
export const PAGE_URLS = {
  settings: `${APP_SCHEME}://app/index.html`,
  overlay: `${APP_SCHEME}://app/overlay.html`,
};
export type PageRole = keyof typeof PAGE_URLS;

const MAX_OPEN_REPLIES = 64;

const ROUTES: Record<PageRole, HttpDeclaration[]> = {
  overlay: [controlApi.events],
  settings: [...SETTINGS_PAGE_ROUTES.map((name) => controlApi[name]), ...Object.values(shellApi)],
};

function isAllowed(role: PageRole, method: string, path: string): boolean {
  // The relay has a list of its own.
  if (role === 'settings' && path.startsWith(`${RELAY_PREFIX}/`)) return true;
  return ROUTES[role].some((route) => isForRoute(route, method, path));
}

const requestSchema = z.strictObject({
  method: z.enum(['GET', 'POST', 'PUT', 'PATCH', 'DELETE']),
  path: z
    .string()
    .max(16_000)
    .regex(/^\/(v1|shell)\//),
  contentType: z.string().max(200).optional(),
  body: z
    .instanceof(Uint8Array)
    .refine((body) => body.length <= MAX_BODY_BYTES)
    .optional(),
});

export interface Sender {
  url: string;
  isMainFrame: boolean;
}

/** The app's end of one window's bridge. It trusts nothing that the page sends. */
export class BridgeSession {
  private readonly replies = new Map<unknown, ReadableStreamDefaultReader<Uint8Array>>();
  private lastId = 0;
  private visit = 0;

  constructor(
    private readonly role: PageRole,
    private readonly api: Send,
  ) {}

  async open(sender: Sender, given: unknown): Promise<BridgeReply> {
    this.check(sender);
    const { method, path, contentType, body } = requestSchema.parse(given);
    // Judged after "/../" has been resolved.
    const url = new URL(path, 'http://localhost');
    if (!isAllowed(this.role, method, url.pathname))
      throw new SaywireError('forbidden', 'This page may not do that.');
    const visit = this.visit;
    const headers: Record<string, string> = contentType ? { 'content-type': contentType } : {};
    const response = await this.api(new Request(url, { method, headers, body }));
    const reply = { status: response.status, contentType: response.headers.get('content-type') ?? undefined };
    if (!response.body) return reply;
    if (visit !== this.visit || this.replies.size >= MAX_OPEN_REPLIES) {
      await response.body.cancel();
      throw new SaywireError('limit_exceeded', 'The page has gone, or has too many replies open.');
    }
    this.replies.set(++this.lastId, response.body.getReader());
    return { ...reply, id: this.lastId };
  }

  async read(sender: Sender, id: unknown): Promise<Uint8Array | null> {
    this.check(sender);
    const piece = await this.replies
      .get(id)
      ?.read()
      .catch((error: unknown) => {
        this.replies.delete(id);
        throw error;
      });
    // Copied, since a view would take the whole of Node's shared buffer along to the page.
    if (piece?.value) return new Uint8Array(piece.value);
    this.replies.delete(id);
    return null;
  }

  async close(sender: Sender, id: unknown): Promise<void> {
    this.check(sender);
    this.drop(id);
  }

  /** For when the page reloads, crashes or closes: ends its subscriptions and its microphone test. */
  reset(): void {
    this.visit++;
    for (const id of this.replies.keys()) this.drop(id);
  }

  private drop(id: unknown): void {
    // A reply that has already broken off rejects here, and needs no cancelling.
    this.replies
      .get(id)
      ?.cancel()
      .catch(() => {});
    this.replies.delete(id);
  }

  private check({ url, isMainFrame }: Sender): void {
    if (isMainFrame && url.split('#')[0] === PAGE_URLS[this.role]) return;
    throw new SaywireError('forbidden', "Only the app's own pages may use the bridge.");
  }
}
