import { readFile } from 'node:fs/promises';
import { SaywireError } from '@saywire/protocol';
import { getMimeType } from 'hono/utils/mime';
import { refusal } from '../control/refusal.js';

const FOLDER = new URL('../../dist/pages/', import.meta.url);
const FILE_PATH = /^\/((?:index|overlay)\.html|assets\/[\w-]+\.(?:js|css|svg))$/;

const POLICY = [
  "default-src 'none'",
  ...['script', 'style', 'img', 'connect'].map((kind) => `${kind}-src 'self'`),
  ...['base-uri', 'form-action', 'frame-ancestors', 'trusted-types'].map((name) => `${name} 'none'`),
  // With no policy allowed, no string can ever be parsed as HTML.
  "require-trusted-types-for 'script'",
];

export const PAGE_HEADERS = {
  'content-security-policy': POLICY.join('; '),
  'cache-control': 'no-store',
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
};

/** The bundled pages. They hold nothing of the user's. */
export async function pageFile(url: string): Promise<Response> {
  const { pathname } = new URL(url);
  const name = FILE_PATH.exec(pathname === '/' ? '/index.html' : pathname)?.[1];
  const content = name && (await readFile(new URL(name, FOLDER)).catch(() => undefined));
  if (!content) return refusal(new SaywireError('not_found', 'There is no page at this address.'));
  return new Response(content, { headers: { ...PAGE_HEADERS, 'content-type': getMimeType(name)! } });
}
