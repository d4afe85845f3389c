import { randomBytes } from 'node:crypto';
import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { encodeWav, isStreamFormat, parseWavHeader } from '@saywire/audio/wav';
import { BYTES_PER_SECOND, SaywireError } from '@saywire/protocol';
import { writeAtomically } from '@saywire/system';
import { z } from 'zod';
import { keptTakeSchema, type KeptTake } from './schemas.js';

const FORMAT_VERSION = 1;
const ID = /^(\d{13})-[\da-f]{8}$/;
const noteSchema = keptTakeSchema.extend({ version: z.literal(FORMAT_VERSION) });

/** Takes that could not be delivered: ID.wav, with a note in ID.json. Nothing here is deleted unasked. */
export class KeptTakes {
  private readonly folder: string;
  /** Those that the disk refused. They can still be retried or saved while the client runs. */
  private readonly unsaved = new Map<string, { take: KeptTake; audio: Uint8Array }>();

  constructor(desktopFolder: string) {
    this.folder = join(desktopFolder, 'kept');
  }

  /** Never rejects. */
  async add(about: Pick<KeptTake, 'mode' | 'text' | 'reason'>, audio: Uint8Array): Promise<string> {
    const now = new Date();
    const id = `${now.getTime()}-${randomBytes(4).toString('hex')}`;
    const durationMs = Math.round((audio.length / BYTES_PER_SECOND) * 1000);
    const take = { id, at: now.toISOString(), durationMs, ...about };
    try {
      await mkdir(this.folder, { recursive: true, mode: 0o700 });
      await this.write(`${id}.wav`, encodeWav(audio));
      // The audio is what matters: a take without its note is still offered.
      await this.write(`${id}.json`, JSON.stringify({ version: FORMAT_VERSION, ...take })).catch(() => {});
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      const reason = `${take.reason} It could not be written to disk (${code}), so retry or save it before you quit.`;
      this.unsaved.set(id, { take: { ...take, reason }, audio });
    }
    return id;
  }

  async count(): Promise<number> {
    return (await this.ids()).length;
  }

  /** Newest first. */
  async list(): Promise<KeptTake[]> {
    const takes = [];
    for (const id of await this.ids()) takes.push(await this.note(id));
    return takes;
  }

  /** Throws `not_found` unless there is such a take. */
  async check(id: string): Promise<void> {
    if ((await this.ids()).includes(id)) return;
    throw new SaywireError(
      'not_found',
      'There is no such kept take. It may have been delivered or discarded.',
    );
  }

  async read(id: string): Promise<{ take: KeptTake; audio: Uint8Array }> {
    await this.check(id);
    const unsaved = this.unsaved.get(id);
    if (unsaved) return unsaved;
    const file = join(this.folder, `${id}.wav`);
    const wav = await readFile(file);
    const header = parseWavHeader(wav);
    if (!header || !isStreamFormat(header)) {
      throw new SaywireError(
        'bad_audio',
        `${file} is damaged or was changed. Try "saywire transcribe" on it.`,
      );
    }
    return { take: await this.note(id), audio: wav.subarray(header.dataOffset) };
  }

  async delete(id: string): Promise<void> {
    await this.check(id);
    if (this.unsaved.delete(id)) return;
    for (const ending of ['json', 'wav']) await rm(join(this.folder, `${id}.${ending}`), { force: true });
  }

  private async ids(): Promise<string[]> {
    const names = await readdir(this.folder).catch(() => []);
    const saved = names.filter((name) => name.endsWith('.wav')).map((name) => name.slice(0, -'.wav'.length));
    return [...new Set([...saved.filter((id) => ID.test(id)), ...this.unsaved.keys()])].sort().reverse();
  }

  /** The audio is what matters, so a take whose note is missing, damaged or newer is still offered. */
  private async note(id: string): Promise<KeptTake> {
    try {
      const note =
        this.unsaved.get(id)?.take ??
        noteSchema.parse(JSON.parse(await readFile(join(this.folder, `${id}.json`), 'utf8')));
      return { ...keptTakeSchema.parse(note), id };
    } catch {
      const at = new Date(Number(ID.exec(id)![1])).toISOString();
      return { id, at, durationMs: 0, text: '', reason: 'The note about this take cannot be read.' };
    }
  }

  private write(name: string, content: string | Uint8Array): Promise<void> {
    return writeAtomically(join(this.folder, name), content, { mode: 0o600, flush: true });
  }
}
