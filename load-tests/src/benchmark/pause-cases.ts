// Real clips with a thinking pause put in. LibriSpeech has neither word times nor punctuation, so both come from
// a first reading of each clip by the server.
import { cutAtLastSound, firstSoundSample, joinClips, quietestSample, roomTone } from '@saywire/measure';
import { SaywireError, secondsToSamples, type Word } from '@saywire/protocol';
import pLimit from 'p-limit';
import { cutRecording, joinRecordings, withAudio, type Recording } from '../recordings.js';
import { transcribe } from '../saywire.js';
import type { Cells } from './results.js';
import { endsSentence } from './sentence-breaks.js';
import { hearAll, inBothModes, UNPACED_AT_ONCE } from './text-cases.js';

const PAUSE_SECONDS = 1.5;
/** The fewest words on each side of the pause. */
const EDGE_WORDS = 3;
/** Word times are only this exact, so the pause goes in at the quietest moment near them. */
const TIME_ERROR_SECONDS = 0.08;
const GAP_SECONDS = 0.04;
/** About half the clips are whole sentences. */
const CLIPS_READ_PER_TAKE = 4;

export interface ReadClip {
  clip: Recording;
  words: Word[];
}

export interface PauseTakes {
  plain: Recording[];
  paused: Recording[];
  joined: (Recording & { opening: string })[];
}

/** The quietest gap between two words with no punctuation between them. */
export function gapInClause(pcm: Int16Array, words: readonly Word[]): number | undefined {
  const gaps = words.slice(EDGE_WORDS - 1, -EDGE_WORDS).flatMap((before, index) => {
    const after = words[index + EDGE_WORDS]!;
    if (!/\p{L}$/u.test(before.text) || !/^\p{L}/u.test(after.text)) return [];
    const from = Math.min(before.end, after.start - TIME_ERROR_SECONDS);
    return [[secondsToSamples(from), secondsToSamples(after.start + TIME_ERROR_SECONDS / 2)] as const];
  });
  return quietestSample(pcm, GAP_SECONDS, gaps);
}

function withPause({ clip, words }: ReadClip): { plain: Recording; paused: Recording }[] {
  const plain = cutRecording(clip);
  const gap = gapInClause(plain.pcm, words);
  if (gap === undefined) return [];
  const parts = [plain.pcm.subarray(0, gap), roomTone(clip.pcm, PAUSE_SECONDS), plain.pcm.subarray(gap)];
  return [{ plain, paused: withAudio(clip, 'paused', joinClips(parts)) }];
}

/** Pairs of whole sentences by one reader. Every sentence opens a pair before any opens a second. */
export function sentencePairs(read: readonly ReadClip[]): [Recording, Recording][] {
  const sentences = read
    .filter(({ words }) => /^\P{L}*\p{Lu}/u.test(words[0]?.text ?? '') && endsSentence(words.at(-1)!.text))
    .map(({ clip }) => clip);
  const partners = sentences.map((first, index) =>
    [...sentences.slice(index + 1), ...sentences.slice(0, index)].filter(
      ({ speaker }) => speaker === first.speaker,
    ),
  );
  return sentences.flatMap((_, turn) =>
    sentences.flatMap((first, index): [Recording, Recording][] => {
      const second = partners[index]![turn];
      return second ? [[first, second]] : [];
    }),
  );
}

function joinWithPause([first, second]: [Recording, Recording]): PauseTakes['joined'][number] {
  const closing = cutAtLastSound(second.pcm).subarray(firstSoundSample(second.pcm));
  const pcm = joinClips([cutAtLastSound(first.pcm), roomTone(first.pcm, PAUSE_SECONDS), closing]);
  return { ...joinRecordings([first, second], pcm), opening: first.reference };
}

export async function makePauseTakes(
  url: string,
  clips: readonly Recording[],
  count: number,
): Promise<PauseTakes> {
  // By reader, so that even a few clips hold pairs.
  const readers = [...new Set(clips.map(({ speaker }) => speaker))];
  const byReader = clips.toSorted((a, b) => readers.indexOf(a.speaker) - readers.indexOf(b.speaker));
  const chosen = new Set(byReader.slice(0, CLIPS_READ_PER_TAKE * count));
  const read = await pLimit(UNPACED_AT_ONCE).map(
    clips.filter((clip) => chosen.has(clip)),
    async (clip): Promise<ReadClip> => {
      const { lines } = await transcribe(url, clip, { words: true });
      return { clip, words: lines.flatMap((line) => line.words ?? []) };
    },
  );
  const clauses = read.flatMap(withPause).slice(0, count);
  const joined = sentencePairs(read).slice(0, count).map(joinWithPause);
  if (clauses.length === 0 || joined.length === 0) {
    throw new SaywireError(
      'not_found',
      'Too few clips were read as punctuated sentences with word times. Raise --takes.',
    );
  }
  return { plain: clauses.map(({ plain }) => plain), paused: clauses.map(({ paused }) => paused), joined };
}

export const pausesCell = (url: string, takes: PauseTakes): Promise<Cells['pauses']> =>
  inBothModes(async (mode) => {
    const options = { mode, stream: { language: undefined } };
    const joined = await hearAll(url, takes.joined, options);
    return {
      plain: await hearAll(url, takes.plain, options),
      paused: await hearAll(url, takes.paused, options),
      joined: joined.map((heard, index) => ({ ...heard, opening: takes.joined[index]!.opening })),
    };
  });
