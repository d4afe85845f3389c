import { createHash, randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { encodeWav, readPcm } from '@saywire/audio';
import { cutAtLastSound, joinClips, type Take } from '@saywire/measure';
import { SaywireError } from '@saywire/protocol';
import { corpus, CORPUS_FOLDER, hasCorpus, type CorpusClip } from '@saywire/testkit/corpus';

/** A take that also exists as a file. */
export interface Recording extends Take {
  /** With `name`, it identifies the audio in the cache of the peer's transcripts. */
  set: string;
  path: string;
  reference: string;
  speaker?: string;
}

export async function readRecordings(
  set: string,
  choose: (clips: CorpusClip[]) => CorpusClip[] = (clips) => clips,
): Promise<Recording[]> {
  if (!hasCorpus) {
    const next = 'Set SAYWIRE_CORPUS to a folder laid out as load-tests/README.md describes.';
    throw new SaywireError('not_found', `There are no recordings in ${CORPUS_FOLDER}. ${next}`);
  }
  const recordings: Recording[] = [];
  for (const { file, path, language, text, speaker } of choose(corpus(set))) {
    const pcm = await readPcm(path);
    recordings.push({
      set,
      name: file,
      path,
      pcm,
      language: language ?? undefined,
      reference: text ?? '',
      speaker: typeof speaker === 'string' ? speaker : undefined,
    });
  }
  return recordings;
}

/** Mixes the speakers, in an order that is the same on every run. */
export function shuffled(recordings: readonly Recording[]): Recording[] {
  const key = ({ name }: Recording): string => createHash('sha256').update(name).digest('hex');
  return recordings.toSorted((a, b) => key(a).localeCompare(key(b)));
}

let scratchFolder: string | undefined;

/** A WAV file that lasts until this process exits. */
export function saveWav(pcm: Int16Array): string {
  if (!scratchFolder) {
    const folder = (scratchFolder = mkdtempSync(join(tmpdir(), 'saywire-bench-')));
    process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  }
  const path = join(scratchFolder, `${randomUUID()}.wav`);
  writeFileSync(path, encodeWav(pcm));
  return path;
}

/** The same words with other audio. */
export const withAudio = (recording: Recording, set: string, pcm: Int16Array): Recording => ({
  ...recording,
  set,
  name: `${recording.name}@${pcm.length}`,
  pcm,
  path: saveWav(pcm),
});

export const cutRecording = (recording: Recording): Recording =>
  withAudio(recording, 'cut', cutAtLastSound(recording.pcm));

/** `pcm` is their audio, if that is not simply one after another. */
export function joinRecordings(
  parts: readonly Recording[],
  pcm = joinClips(parts.map((part) => part.pcm)),
): Recording {
  const reference = parts.map((part) => part.reference).join(' ');
  return { ...withAudio(parts.at(-1)!, 'joined', pcm), reference };
}
