import { randomBytes } from 'node:crypto';
import { appendFile, mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { foldForSearch, SaywireError, validate } from '@saywire/protocol';
import { withFileLock, writeAtomically } from '@saywire/system';
import pLimit from 'p-limit';
import {
  historyEntrySchema,
  historyQuerySchema,
  type HistoryEntry,
  type HistoryPage,
  type HistoryQuery,
} from './schemas.js';
import type { HistorySettings } from './settings.js';

const FORMAT_VERSION = 1;
const DAY_MS = 86_400_000;
const DAY_FILE = /^\d{4}-\d\d-\d\d\.jsonl$/;

const fileOf = (idOrTime: string): string => `${idOrTime.slice(0, 'YYYY-MM-DD'.length)}.jsonl`;

/** Undefined for a line that a crash cut short, or that a newer version wrote. */
function parseLine(line: string): HistoryEntry | undefined {
  try {
    const fields = JSON.parse(line) as { version?: unknown };
    return fields.version === FORMAT_VERSION ? historyEntrySchema.parse(fields) : undefined;
  } catch {
    return undefined;
  }
}

/** The text of past takes: a file of JSON lines for each day (UTC). Nothing is held in memory. */
export class HistoryStore {
  private readonly folder: string;
  private readonly inTurn = pLimit(1);

  constructor(
    desktopFolder: string,
    private settings: HistorySettings,
  ) {
    this.folder = join(desktopFolder, 'history');
  }

  configure(settings: HistorySettings): Promise<void> {
    this.settings = settings;
    return this.prune();
  }

  async add(take: Omit<HistoryEntry, 'id' | 'at'>, now = new Date()): Promise<void> {
    if (!this.settings.enabled) return;
    const at = now.toISOString();
    const id = `${at.slice(0, 10)}-${randomBytes(4).toString('hex')}`;
    // The line end comes first, so that an entry never joins one that was cut short.
    const line = `\n${JSON.stringify({ version: FORMAT_VERSION, id, at, ...take })}`;
    await this.change(() => appendFile(join(this.folder, fileOf(at)), line, { mode: 0o600 }));
  }

  async search(query: HistoryQuery = {}): Promise<HistoryPage> {
    const { search, limit, offset } = validate(historyQuerySchema, query);
    const page: HistoryPage = { entries: [], total: 0 };
    for await (const entry of this.matches(search)) {
      if (page.total++ >= offset && page.entries.length < limit) page.entries.push(entry);
    }
    return page;
  }

  async get(id: string): Promise<HistoryEntry> {
    for await (const entry of this.matches()) if (entry.id === id) return entry;
    throw new SaywireError('not_found', 'There is no such take in the history. It may have been deleted.');
  }

  async delete(id: string): Promise<void> {
    const { at } = await this.get(id);
    await this.change(() => this.removeFrom(fileOf(at), (entry) => entry.id === id));
  }

  clear(): Promise<void> {
    return this.change(async () => {
      for (const name of await readdir(this.folder)) await rm(join(this.folder, name), { force: true });
    });
  }

  async csv(search?: string): Promise<string> {
    const { stringify } = await import('csv-stringify/sync');
    const rows: (string | number)[][] = [['time', 'app', 'mode', 'seconds', 'text', 'raw']];
    // A spreadsheet runs a cell that begins with one of these, even after spaces.
    const asText = (cell: string): string =>
      /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(cell) ? `'${cell}` : cell;
    for await (const { at, app = '', mode, durationMs, text, raw } of this.matches(search)) {
      rows.push([at, asText(app), asText(mode), durationMs / 1000, asText(text), asText(raw)]);
    }
    return stringify(rows, { bom: true, quoted_string: true, record_delimiter: 'windows' });
  }

  /** Deletes what is past its time. */
  async prune(): Promise<void> {
    const oldest = this.oldestKept();
    const due = (await this.files()).filter((name) => name <= fileOf(oldest));
    if (due.length === 0) return;
    await this.change(async () => {
      for (const name of due) {
        if (name < fileOf(oldest)) await rm(join(this.folder, name), { force: true });
        else await this.removeFrom(name, ({ at }) => at < oldest);
      }
    });
  }

  /** Resolves once the changes that were asked for so far are done. */
  settled(): Promise<void> {
    return this.inTurn(() => {});
  }

  private oldestKept(): string {
    return new Date(Date.now() - this.settings.retentionDays * DAY_MS).toISOString();
  }

  private async *matches(search = ''): AsyncGenerator<HistoryEntry> {
    await this.settled();
    const words = foldForSearch(search).split(/\s+/);
    const oldest = this.oldestKept();
    for (const name of await this.files()) {
      for (const line of (await this.lines(name)).reverse()) {
        const entry = parseLine(line);
        if (!entry || entry.at < oldest) continue;
        const text = search && foldForSearch([entry.text, entry.raw, entry.app].join('\n'));
        if (words.every((word) => text.includes(word))) yield entry;
      }
    }
  }

  private async files(): Promise<string[]> {
    return (await readdir(this.folder).catch(() => []))
      .filter((name) => DAY_FILE.test(name))
      .sort()
      .reverse();
  }

  private async lines(name: string): Promise<string[]> {
    const text = await readFile(join(this.folder, name), 'utf8').catch((error: NodeJS.ErrnoException) => {
      if (error.code === 'ENOENT') return '';
      throw error;
    });
    return text
      .replace(/^\ufeff/, '')
      .split('\n')
      .filter(Boolean);
  }

  private async removeFrom(name: string, goes: (entry: HistoryEntry) => boolean): Promise<void> {
    const lines = await this.lines(name);
    const staying = lines.filter((line) => {
      const entry = parseLine(line);
      return !entry || !goes(entry);
    });
    if (staying.length === lines.length) return;
    await writeAtomically(join(this.folder, name), staying.join('\n'), { mode: 0o600, flush: true });
  }

  /** In order within this process, and under a lock against a command that edits the same files. */
  private change(work: () => Promise<void>): Promise<void> {
    return this.inTurn(async () => {
      try {
        await mkdir(this.folder, { recursive: true, mode: 0o700 });
        await withFileLock(this.folder, work);
      } catch (cause) {
        const { code } = cause as NodeJS.ErrnoException;
        const advice = 'Check its permissions and the free disk space.';
        throw new SaywireError(
          'internal',
          `The history in ${this.folder} cannot be written (${code}). ${advice}`,
          { cause },
        );
      }
    });
  }
}
