import { constants, copyFile } from 'node:fs/promises';
import { SaywireError } from '@saywire/protocol';
import type { z } from 'zod';
import {
  decodeFile,
  fileError,
  placeInFile,
  readText,
  refuseLarge,
  refuseNewer,
  replaceFile,
  whileLocked,
  withLineEndsOf,
  withUnixLineEnds,
} from './files.js';
import { formatKey, samePath, startsWith, valueAt, type KeyPath, type Table } from './key-path.js';
import { mistakesError, mistakesOf, type Mistake } from './mistakes.js';
import type { Shape } from './shape.js';
import { formatTable } from './toml/format.js';

const FORMAT_VERSION = 1;

export interface FileContent {
  /** What the file says, without defaults and without its version. */
  value: Table;
  lineOf(path: KeyPath): number | undefined;
}

/** `undefined` removes the key. */
export interface Change {
  path: KeyPath;
  value: unknown;
}

/** A key that has a new name. A file may hold either, and a change to either is written under the new one. */
export interface RenamedKey {
  from: KeyPath;
  to: KeyPath;
}

/** Found without parsing, since a newer format need not be valid to this parser. */
const claimedVersion = (text: string): number =>
  Number(/^[ \t]*version[ \t]*=[ \t]*(\d+)/m.exec(text.split(/^[ \t]*\[/m, 1)[0]!)?.[1] ?? 1);

const holdsNull = (value: unknown): boolean =>
  value === null || (typeof value === 'object' && Object.values(value).some(holdsNull));

async function parse(file: string, text: string): Promise<FileContent> {
  const { inFile, parseDocument } = await import('./toml/index.js');
  refuseNewer(file, claimedVersion(text), FORMAT_VERSION);
  const { value: written, lineOf } = inFile(file, () => parseDocument(withUnixLineEnds(text)));
  const { version = 1, ...value } = written;
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw fileError(
      file,
      lineOf(['version']),
      `version is the file's format. Write version = ${FORMAT_VERSION}.`,
    );
  }
  refuseNewer(file, version, FORMAT_VERSION);
  return { value, lineOf };
}

function refuseGapsInLists(root: Table, path: KeyPath): void {
  path.forEach((part, index) => {
    if (typeof part !== 'number') return;
    const list = valueAt(root, path.slice(0, index));
    const length = Array.isArray(list) ? list.length : 0;
    if (part < length || (part === length && index === path.length - 1 && typeof list === 'object')) return;
    const name = formatKey(path.slice(0, index));
    throw new SaywireError('bad_settings', `${name} has no item ${part} in the file. Items count from 0.`);
  });
}

/** The TOML file. Nothing is written that makes it worse than it was. */
export class SettingsFile {
  constructor(
    readonly path: string,
    private readonly schema: z.ZodType,
    private readonly shape: () => Shape,
    private readonly renamed: readonly RenamedKey[] = [],
  ) {}

  /** Checks the syntax and the version, but not the keys, which other layers may complete. */
  async read(): Promise<FileContent> {
    const text = await readText(this.path);
    return text === undefined ? { value: {}, lineOf: () => undefined } : parse(this.path, text);
  }

  /** Makes all of the changes or none, and says whether the file changed. Mistakes elsewhere in it stay. */
  async edit(changesFor: (current: Table) => Change[]): Promise<boolean> {
    const { editToml, inFile, setBrokenLinesAside } = await import('./toml/index.js');
    return whileLocked(this.path, async () => {
      const original = await readText(this.path);
      const start = withUnixLineEnds(original?.trim() ? original : `version = ${FORMAT_VERSION}\n`);
      const readable = inFile(this.path, () => setBrokenLinesAside(start));
      const before = (await parse(this.path, readable.text)).value;
      const changes = changesFor(before).flatMap((change) => this.underNewName(change));
      let { text } = readable;
      for (const { path, value } of changes) {
        if (value !== undefined) refuseGapsInLists(before, path);
        if (holdsNull(value)) {
          throw new SaywireError('bad_settings', `${formatKey(path)}: TOML has no null. Leave the key out.`);
        }
        text = inFile(this.path, () => editToml(text, path, value));
      }
      const known = new Set(this.mistakesIn(before).map(({ message }) => message));
      const caused = this.mistakesIn((await parse(this.path, text)).value).filter(
        ({ path, message }) =>
          !known.has(message) ||
          changes.some((change) => change.value !== undefined && startsWith(path, change.path)),
      );
      if (caused.length > 0) throw mistakesError(caused, () => undefined);
      if (text === readable.text) return false;
      await this.write(withLineEndsOf(original, readable.restore(text)));
      return true;
    });
  }

  /** The file's settings as clean TOML. Comments are left out, as people paste secrets into them. */
  async export(filter: (value: Table) => Table = (value) => value): Promise<string> {
    const content = await this.read();
    this.check(this.path, content);
    return formatTable({ version: FORMAT_VERSION, ...filter(content.value) });
  }

  /** Replaces the file with `bytes` if they are valid, and gives the path of the old file's copy. */
  async import(name: string, bytes: Uint8Array): Promise<string | undefined> {
    const text = decodeFile(name, bytes);
    if (!text.trim()) throw fileError(name, undefined, 'It is empty, so nothing was imported.');
    this.check(name, await parse(name, text));
    return whileLocked(this.path, async () => {
      // A broken file may be replaced, but not a newer one.
      refuseNewer(
        this.path,
        claimedVersion((await readText(this.path).catch(() => '')) ?? ''),
        FORMAT_VERSION,
      );
      const backup = await this.backUp();
      await this.write(text);
      return backup;
    });
  }

  private underNewName({ path, value }: Change): Change[] {
    const key = this.renamed.find(({ from, to }) => samePath(path, from) || samePath(path, to));
    if (!key) return [{ path, value }];
    return [
      { path: key.from, value: undefined },
      { path: key.to, value },
    ];
  }

  private async backUp(): Promise<string | undefined> {
    for (let count = 1; ; count++) {
      const backup = `${this.path}.${count}.bak`;
      try {
        await copyFile(this.path, backup, constants.COPYFILE_EXCL);
        return backup;
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code === 'ENOENT') return undefined;
        if (code !== 'EEXIST') throw error;
      }
    }
  }

  private async write(text: string): Promise<void> {
    refuseLarge(this.path, Buffer.byteLength(text));
    await replaceFile(this.path, text);
  }

  private mistakesIn(value: Table): Mistake[] {
    return mistakesOf(this.schema.safeParse(value).error, value, this.shape);
  }

  private check(name: string, { value, lineOf }: FileContent): void {
    const mistakes = this.mistakesIn(value);
    if (mistakes.length > 0) throw mistakesError(mistakes, (path) => placeInFile(name, lineOf(path)));
  }
}
