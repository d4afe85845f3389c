import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { SaywireError, validate } from '@saywire/protocol';
import { fileError, readText, replaceFile, whileLocked } from '@saywire/settings';
import { nameKey } from '../targets/spoken-form.js';
import { formatSequence, parseSequence, type Sequence } from './parse-sequence.js';
import { recordRequestSchema, type RecordRequest, type SequenceSummary } from './schemas.js';

const MAX_SEQUENCES = 500;
/** Notepad adds its own ending, and Windows hides it. */
const ENDING = /\.json(\.txt)?$/i;

const nameOf = (file: string): string => file.replace(ENDING, '').normalize();

export async function readSequence(path: string): Promise<Sequence> {
  const text = await readText(path);
  if (text === undefined) throw fileError(path, undefined, 'There is no such file.');
  return parseSequence(path, text);
}

/** One file for each sequence, read afresh for each use. A name is found however it is said or written. */
export class SequenceFiles {
  readonly folder: string;

  constructor(settingsFolder: string) {
    this.folder = join(settingsFolder, 'sequences');
  }

  async names(): Promise<string[]> {
    return (await this.files()).map(nameOf);
  }

  async list(): Promise<SequenceSummary[]> {
    const summaries: SequenceSummary[] = [];
    for (const file of await this.files()) {
      const about = await readSequence(join(this.folder, file)).then(
        ({ description, steps }) => ({ description, stepCount: steps.length }),
        (error: unknown) => ({ stepCount: 0, problem: SaywireError.from(error).message }),
      );
      summaries.push({ name: nameOf(file), ...about });
    }
    return summaries;
  }

  async read(name: string): Promise<Sequence & { name: string }> {
    const file = await this.existing(name);
    return { name: nameOf(file), ...(await readSequence(join(this.folder, file))) };
  }

  /** The path to save to. Rejects if the name is taken, or there is no room for another. */
  async pathFor(request: RecordRequest): Promise<string> {
    const { name, replace } = validate(recordRequestSchema, request);
    const files = await this.files();
    const file = this.find(name, files);
    if (file && !replace)
      throw new SaywireError('conflict', `"${nameOf(file)}" exists. Replace it, or choose another name.`);
    if (!file && files.length >= MAX_SEQUENCES)
      throw new SaywireError('limit_exceeded', `There may be ${MAX_SEQUENCES} sequences. Delete one first.`);
    return join(this.folder, file ?? `${name.toLowerCase()}.json`);
  }

  async save(request: RecordRequest, sequence: Sequence): Promise<void> {
    await whileLocked(await this.pathFor(request), async () =>
      replaceFile(await this.pathFor(request), formatSequence(sequence)),
    );
  }

  async delete(name: string): Promise<void> {
    await rm(join(this.folder, await this.existing(name)));
  }

  private async existing(name: string): Promise<string> {
    const file = this.find(name, await this.files());
    if (file) return file;
    throw new SaywireError('not_found', `No sequence is named "${name}". See "saywire sequences list".`);
  }

  private find(name: string, files: string[]): string | undefined {
    const alike = files.filter((file) => nameKey(nameOf(file)) === nameKey(nameOf(name)));
    if (alike.length < 2) return alike[0];
    throw new SaywireError('conflict', `${alike.join(' and ')} in ${this.folder} sound alike. Rename one.`);
  }

  private async files(): Promise<string[]> {
    const all = await readdir(this.folder).catch(({ code }: NodeJS.ErrnoException) => {
      if (code === 'ENOENT') return [];
      throw fileError(this.folder, undefined, `It cannot be read (${code}). Check its permissions.`);
    });
    // Editors and macOS leave hidden copies beside a file.
    return all.filter((file) => ENDING.test(file) && !file.startsWith('.')).sort();
  }
}
