// Cases that judge the text and not the time, so their clips go to the server several at once.
import { errorRate, wordErrors } from '@saywire/measure';
import pLimit from 'p-limit';
import { hear, REAL_TIME_STREAMS, type Heard, type HearOptions, type Mode } from '../hear.js';
import { cutRecording, readRecordings, type Recording } from '../recordings.js';
import type { Cells, SetsCell } from './results.js';

/** Enough to keep the cores busy, and too few to be taken for an overload. */
export const UNPACED_AT_ONCE = 2;

interface SpeechSetPlan {
  folder: string;
  languages?: string[];
  /** Parakeet's WER on whole clips, in the prototype that this engine is held to. */
  prototypeWer?: number;
}

export const SPEECH_SETS = {
  'librispeech-clean': { folder: 'librispeech-clean', prototypeWer: 2.1 },
  'librispeech-other': { folder: 'librispeech-other', prototypeWer: 3.7 },
  european: { folder: 'multilingual', languages: ['de', 'fr', 'es', 'pt'], prototypeWer: 3.6 },
  mandarin: { folder: 'multilingual', languages: ['zh'] },
} satisfies Record<string, SpeechSetPlan>;
export type SpeechSet = keyof typeof SPEECH_SETS;
export const SPEECH_SET_NAMES = Object.keys(SPEECH_SETS) as SpeechSet[];

export function readSpeechSet(set: SpeechSet, count: number): Promise<Recording[]> {
  const { folder, languages }: SpeechSetPlan = SPEECH_SETS[set];
  return readRecordings(folder, (clips) =>
    clips.filter(({ language }) => !languages || languages.includes(language!)).slice(0, count),
  );
}

export const werOf = (clips: readonly Heard[]): number | null =>
  errorRate(clips.map(({ reference, hypothesis, language }) => wordErrors(reference, hypothesis, language)));

export function hearAll(
  url: string,
  recordings: readonly Recording[],
  options: HearOptions,
): Promise<Heard[]> {
  const atOnce = options.realTime ? REAL_TIME_STREAMS : UNPACED_AT_ONCE;
  return pLimit(atOnce).map(recordings, (recording) => hear(url, recording, options));
}

export async function inBothModes<Result>(
  measure: (mode: Mode) => Promise<Result>,
): Promise<Record<Mode, Result>> {
  return { streamed: await measure('streamed'), file: await measure('file') };
}

/** With no language given. A streamed clip goes in real time and is released on its last sound. */
export async function hearSet(url: string, set: SpeechSet, mode: Mode, count: number): Promise<SetsCell> {
  const isLive = mode === 'streamed';
  // Longest first, so that all streams end at about the same time.
  const clips = (await readSpeechSet(set, count)).toSorted((a, b) => b.pcm.length - a.pcm.length);
  const options = { mode, realTime: isLive, stream: { language: undefined } };
  return { [set]: await hearAll(url, isLive ? clips.map(cutRecording) : clips, options) };
}

/** As recorded and with the language given, which is how the figures that these are held to were taken. */
export async function shortCell(url: string, count: number): Promise<Cells['short']> {
  const read = (set: string): Promise<Recording[]> => readRecordings(set, (clips) => clips.slice(0, count));
  const [digits, noises] = [await read('short'), await read('nonspeech')];
  return inBothModes(async (mode) => ({
    digits: await hearAll(url, digits, { mode }),
    noises: await hearAll(url, noises, { mode }),
  }));
}
