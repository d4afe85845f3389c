import { createHash } from 'node:crypto';
import { unzipSync } from 'fflate';

const HEADERS = ['content-type', 'content-range', 'content-disposition', 'accept-ranges'];
/** Asking changes the first two. The last is a sentence about the server, and not about what it stores. */
const UNSTEADY = ['lastUsedAt', 'exportedAt', 'summaryUnavailable'];

function parse(text) {
  return JSON.parse(text, (key, value) => {
    if (UNSTEADY.includes(key)) return undefined;
    // Each start of a server makes a link for the owner.
    if (key === 'invitations') return value.filter(({ user }) => user !== 'owner');
    // As a list, because a later answer may have more fields, but no more tasks.
    return key === 'tasks' ? Object.entries(value).sort() : value;
  });
}

function contentOf(type, bytes) {
  if (type.includes('zip')) {
    const entries = Object.entries(unzipSync(bytes)).sort();
    return Object.fromEntries(
      entries.map(([name, entry]) => [name, contentOf(name.split('.').at(-1), Buffer.from(entry))]),
    );
  }
  if (type.includes('json')) return parse(bytes.toString());
  if (/text|csv|subrip/.test(type)) return bytes.toString();
  return `${bytes.length} bytes, SHA-256 ${createHash('sha256').update(bytes).digest('hex')}`;
}

/** What is kept of a reply. Audio is kept as a hash, and a refusal as its code. */
export async function answerOf(reply) {
  const { status, headers } = reply;
  const body = contentOf(headers.get('content-type') ?? '', Buffer.from(await reply.arrayBuffer()));
  if (!reply.ok) return { status, code: body.error?.code };
  const isPlainJson = headers.get('content-type') === 'application/json';
  const named = isPlainJson ? [] : HEADERS.filter((name) => headers.has(name));
  return { status, ...Object.fromEntries(named.map((name) => [name, headers.get(name)])), body };
}
