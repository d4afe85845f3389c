import type { Readable } from 'node:stream';
import { MAX_USAGE_DAYS } from '@saywire/protocol';
import { listKeys } from '../accounts/keys.js';
import type { Principal } from '../http/principal.js';
import { readUsageHistory } from '../quotas/daily-usage.js';
import { jsonFile, type StoredKind } from '../storage/stored-kind.js';
import type { Database } from '../storage/tables.js';

/** Only the user who unpacks it may read it. */
const FILE_MODE = 0o600;

/** A ZIP file with a folder for each kind. It reads no faster than it is read, so its size costs no memory. */
export async function archiveOf(
  storedKinds: readonly Pick<StoredKind, 'name' | 'export'>[],
  userId: string,
  { signal, onError }: { signal: AbortSignal; onError(error: unknown): void },
): Promise<ReadableStream<Uint8Array>> {
  let open: Readable | undefined;
  signal.addEventListener('abort', () => open?.destroy());

  async function* files() {
    for (const kind of storedKinds) {
      for await (const { path, content } of kind.export(userId)) {
        const input = typeof content === 'string' ? content : (open = await content());
        if (signal.aborted) return void open?.destroy();
        if (input !== undefined) yield { name: `${kind.name}/${path}`, input, mode: FILE_MODE };
      }
    }
  }

  const { makeZip } = await import('client-zip');
  const zip = makeZip(files()).getReader();
  return new ReadableStream({
    async pull(controller) {
      try {
        const { done, value } = await zip.read();
        if (done) controller.close();
        else controller.enqueue(value);
      } catch (error) {
        // The download breaks off, so that nobody takes part of their data for all of it.
        if (!signal.aborted) onError(error);
        // The HTTP server prints this one as it is, so the cause goes to the log alone.
        controller.error(new Error('An export broke off'));
      }
    },
  });
}

/** It is exported, but goes only with the account: deleting one's data must not renew a quota. */
export const accountRecord = (
  db: Database,
  { user, plan, scopes }: Principal,
): Pick<StoredKind, 'name' | 'export'> => ({
  name: 'account',
  async *export(userId) {
    yield jsonFile('account.json', { format: 1, exportedAt: new Date().toISOString(), user, plan });
    const { days } = await readUsageHistory(db, { days: MAX_USAGE_DAYS, userId });
    const used = days.flatMap(({ activeUsers, ...day }) => (activeUsers > 0 ? day : []));
    yield jsonFile('usage.json', used);
    if (scopes.includes('keys')) yield jsonFile('keys.json', await listKeys(db, { userId }));
  },
});
