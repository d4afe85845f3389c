import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { decodeFile } from '@saywire/audio';
import { cutIntoClips, type Take } from '@saywire/measure';
import { BYTES_PER_SECOND, SaywireError, secondsToSamples } from '@saywire/protocol';
import { CommandError, EXIT, exitCodeFor, terminal } from '@saywire/terminal';
import { readReference } from './reference.js';

const MAX_MINUTES = 30;
/** A reference cannot be cut with its recording, so a recording that has one stays whole up to here. */
const LONGEST_SCORED_SECONDS = 90;
const CLIP_SECONDS = { least: 3, most: 12 };

/** The checkout and an installed copy hold this file at different depths below samples/. */
export function samplePath(folder = dirname(fileURLToPath(import.meta.url))): string {
  const path = join(folder, 'samples', 'hello.wav');
  if (existsSync(path)) return path;
  if (dirname(folder) !== folder) return samplePath(dirname(folder));
  throw new CommandError(EXIT.file, 'The bundled sample is missing. Name a recording of your own.');
}

async function readUpTo(file: string, maxBytes: number): Promise<Int16Array> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  try {
    for await (const chunk of decodeFile(file)) {
      chunks.push(chunk);
      if ((bytes += chunk.length) >= maxBytes) break;
    }
  } catch (cause) {
    throw new CommandError(exitCodeFor(cause), `${file}: ${SaywireError.from(cause).message}`, { cause });
  }
  return new Int16Array(new Uint8Array(Buffer.concat(chunks)).buffer);
}

/** Each recording as one take, or as several if it is long. Without `scored`, references are not looked for. */
export async function readTakes(files: readonly string[], { scored = true } = {}): Promise<Take[]> {
  const takes: Take[] = [];
  let leftBytes = MAX_MINUTES * 60 * BYTES_PER_SECOND;
  // `saywire bench *` names the references too.
  const recordings = files.filter((file) => !/\.txt$/i.test(file));
  if (recordings.length === 0)
    throw new CommandError(EXIT.usage, 'Name recordings, not only their references.');
  for (const name of recordings) {
    const pcm = await readUpTo(name, leftBytes);
    leftBytes -= pcm.byteLength;
    const reference = scored && leftBytes > 0 ? await readReference(name) : undefined;
    if (reference !== undefined && pcm.length <= secondsToSamples(LONGEST_SCORED_SECONDS)) {
      takes.push({ name, pcm, reference });
    } else {
      if (reference)
        terminal.complain(`${name}: over ${LONGEST_SCORED_SECONDS} s, so it is cut up and not scored.`);
      takes.push(...cutIntoClips(pcm, CLIP_SECONDS.least, CLIP_SECONDS.most).map((pcm) => ({ name, pcm })));
    }
    if (leftBytes > 0) continue;
    terminal.complain(`Only the first ${MAX_MINUTES} minutes of the recordings are used.`);
    break;
  }
  return takes;
}
