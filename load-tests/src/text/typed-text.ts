// The rules on text alone, with no recogniser before them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cleanUp } from '@saywire/cleanup';
import type { SaywireClient } from '@saywire/client';
import { corpus, CORPUS_FOLDER } from '@saywire/testkit/corpus';
import { z } from 'zod';
import { isSentUnedited } from './unedited.js';

const REFERENCE_SETS = ['librispeech-clean', 'librispeech-other', 'meetings', 'multilingual', 'containers'];
const correctionSchema = z.object({ said: z.string(), written: z.string() });

const readCorrections = (): z.infer<typeof correctionSchema>[] =>
  readFileSync(join(CORPUS_FOLDER, 'corrections', 'manifest.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => correctionSchema.parse(JSON.parse(line)));

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** Whether the text lacks any of the meant words, in their order. */
export const losesWord = (text: string, meant: string): boolean =>
  wordsOf(text).reduce((left, word) => (left[0] === word ? left.slice(1) : left), wordsOf(meant)).length > 0;

export async function mendCorrections(
  client: SaywireClient,
): Promise<{ total: number; right: number; lost: number }> {
  const tally = { total: 0, right: 0, lost: 0 };
  for (const { said, written } of readCorrections()) {
    const { text } = await client.polish({ mode: 'clean', text: said });
    tally.total++;
    if (isSentUnedited(text, written)) tally.right++;
    if (losesWord(text, written)) tally.lost++;
  }
  return tally;
}

export interface Prose {
  text: string;
  language: string | undefined;
}

/** A reference that is all in capitals is put in lower case, or the rules would take every word for a name. */
export const corpusProse = (): Prose[] => [
  ...REFERENCE_SETS.flatMap(corpus).flatMap(({ text, language }) =>
    text ? { text: /\p{Ll}/u.test(text) ? text : text.toLowerCase(), language: language ?? undefined } : [],
  ),
  ...readCorrections().map(({ written }) => ({ text: written.trim(), language: 'en' })),
];

const clean = (prose: Prose): string => cleanUp([prose], [], {}).text;

/** Capitals that are added and a last mark do not count. */
export function proseChanges(sentences: readonly Prose[]): (Prose & { written: string })[] {
  const bare = (text: string): string => text.toLowerCase().replace(/[,.?]$/, '');
  return sentences
    .map((prose) => ({ ...prose, written: clean(prose) }))
    .filter(({ text, written }) => bare(text) !== bare(written));
}

/** A hundred words, with work in them for most of the rules. */
const TAKE =
  `Hi Maria, um, I think we should, I think we need to move the review to Tuesday, no, Wednesday at three thirty
PM. The quote came to four thousand two hundred dollars, which is twelve percent more than we planned. Send the the notes to
jane dot doe at example dot com, sorry, to the whole team. We need three things. Number one, a new laptop. Number two, a desk.
Number three, version two point four of the editor. The trial period ends on March third, so there is actually no time to wait
and see. Best regards, Daniel.`.replaceAll('\n', ' ');

function medianMs(text: string, runs: number): number {
  const times = Array.from({ length: runs }, () => {
    const startedMs = performance.now();
    clean({ text, language: 'en' });
    return performance.now() - startedMs;
  });
  return times.sort((a, b) => a - b)[runs >> 1]!;
}

/** `growth` is the time for each word of a take that is 100 times as long, against the short one's. */
export function timeRules(): { shortMs: number; growth: number } {
  const shortMs = medianMs(TAKE, 201);
  return { shortMs, growth: medianMs(`${TAKE} `.repeat(100), 11) / 100 / shortMs };
}
