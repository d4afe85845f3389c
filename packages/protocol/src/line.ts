import { z } from 'zod';
import { polishResultSchema } from './polish.js';
import { FULL_WIDTH, HAN_OR_KANA } from './text/writing-systems.js';

const seconds = z.number().nonnegative();
const probability = z.number().min(0).max(1);

/** Times are seconds from the stream's start. `text` keeps its punctuation and has no outer spaces. */
export const wordSchema = z.object({
  text: z.string(),
  start: seconds,
  end: seconds,
  confidence: probability,
});
export type Word = z.infer<typeof wordSchema>;

export const speakerSchema = z.object({
  id: z.string(),
  /** From 0, in order of first appearance. */
  index: z.int().nonnegative(),
  /** The `name` and `id` of the voiceprint that the voice matches. */
  name: z.string().optional(),
  voiceprintId: z.string().optional(),
});
export type Speaker = z.infer<typeof speakerSchema>;

export const speakerTurnSchema = z.object({ start: seconds, end: seconds, speaker: speakerSchema });
export type SpeakerTurn = z.infer<typeof speakerTurnSchema>;

export const lineSchema = z.object({
  id: z.string().min(1),
  text: z.string(),
  start: seconds,
  duration: seconds,
  speaker: speakerSchema.nullable(),
  language: z.string().optional(),
  confidence: probability.optional(),
  /** From a gateway: the server or cloud provider that recognised the line. */
  provider: z.string().optional(),
  /** On completed lines, when `start` asked for `words`. */
  words: z.array(wordSchema).optional(),
});
export type Line = z.infer<typeof lineSchema>;

/** With `polish`, it also has the fields of a polish result, and `text` is the polished text. */
export const transcriptSchema = polishResultSchema.partial().extend({
  duration: seconds,
  language: z.string().nullable(),
  text: z.string(),
  /** The completed lines that hold words. */
  lines: z.array(lineSchema),
  /** Who spoke when, for a file with `speakers`. Turns overlap where people do. */
  turns: z.array(speakerTurnSchema).optional(),
  /** Why some or all of the speakers that were asked for are missing. */
  speakerWarning: z.string().optional(),
});
export type Transcript = z.infer<typeof transcriptSchema>;

const UNSPACED = new RegExp(`[${HAN_OR_KANA}${FULL_WIDTH}]`, 'u');

/** Joins words or lines with spaces, except where Chinese or Japanese meets more of the same. */
export function joinTexts(texts: Iterable<string>): string {
  let joined = '';
  let previous = '';
  for (const text of texts) {
    if (!text) continue;
    const broken = previous === '\n' || text.startsWith('\n');
    const touches =
      !previous || broken || (UNSPACED.test(previous) && UNSPACED.test([...text.slice(0, 2)][0]!));
    joined += touches ? text : ` ${text}`;
    previous = [...text.slice(-2)].at(-1)!;
  }
  return joined;
}

/** The text of some words or lines. */
export const textOf = (parts: readonly { text: string }[]): string =>
  joinTexts(parts.map(({ text }) => text));

/** For comparing texts whatever their case, spacing and punctuation. */
export const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** The language that most of the lines' time was spoken in. */
export function mainLanguage(lines: Iterable<Pick<Line, 'language' | 'duration' | 'text'>>): string | null {
  const spoken = new Map<string, number>();
  for (const { language, duration, text } of lines) {
    if (language && text) spoken.set(language, (spoken.get(language) ?? 0) + duration);
  }
  return [...spoken].sort((a, b) => b[1] - a[1])[0]?.[0] ?? null;
}

export function toTranscript(completed: readonly Line[], duration: number): Transcript {
  const lines = completed.filter((line) => line.text);
  return { duration, language: mainLanguage(lines), text: textOf(lines), lines };
}
