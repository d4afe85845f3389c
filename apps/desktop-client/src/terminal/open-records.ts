import { encodeWav } from '@saywire/audio/wav';
import { SaywireError } from '@saywire/protocol';
import { runningClient } from '../control/connect.js';
import type { ControlClient } from '../control/control-client.js';
import { KeptTakes } from '../dictation/kept-takes.js';
import { HistoryStore } from '../history/history-store.js';
import type { HistoryEntry } from '../history/schemas.js';
import { desktopFolder } from '../platform/desktop-folder.js';
import { openDesktopSettings } from '../settings/open-settings.js';

export type Records = Pick<
  ControlClient,
  'history' | 'exportHistory' | 'deleteHistory' | 'clearHistory' | 'keptTakes' | 'keptAudio' | 'discardKept'
>;

/** Stands for the newest take, in place of its ID. */
const LAST = 'last';
const PAGE_ENTRIES = 1000;

/** Through the core if one runs, since it also holds the last text and any take that the disk refused. */
export async function openRecords(): Promise<Records> {
  const client = await runningClient();
  if (client) return client;
  const history = new HistoryStore(desktopFolder(), (await openDesktopSettings().load()).values.history);
  const kept = new KeptTakes(desktopFolder());
  return {
    history: (query) => history.search(query),
    exportHistory: async (search) => new Blob([await history.csv(search)]),
    deleteHistory: (id) => history.delete(id),
    clearHistory: () => history.clear(),
    keptTakes: () => kept.list(),
    keptAudio: async (id) => new Blob([new Uint8Array(encodeWav((await kept.read(id)).audio))]),
    discardKept: (id) => kept.delete(id),
  };
}

const pick = <Take extends { id: string }>(takes: Take[], given: string): Take | undefined => {
  const wanted = given.trim().toLowerCase();
  return takes.find(({ id }) => wanted === LAST || id === wanted);
};

export async function findEntry(records: Records, id: string): Promise<HistoryEntry> {
  for (let offset = 0; ; offset += PAGE_ENTRIES) {
    const { entries } = await records.history({ limit: PAGE_ENTRIES, offset });
    const entry = pick(entries, id);
    if (entry) return entry;
    if (entries.length < PAGE_ENTRIES) {
      throw new SaywireError(
        'bad_message',
        `The history has no take "${id}". "saywire history" lists the IDs.`,
      );
    }
  }
}

export async function findKeptId(records: Records, id: string): Promise<string> {
  const take = pick(await records.keptTakes(), id);
  if (take) return take.id;
  throw new SaywireError(
    'bad_message',
    `There is no kept take "${id}". "saywire history kept" lists the IDs.`,
  );
}
