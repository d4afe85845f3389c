import type { PolishResult } from '@saywire/protocol';
import { note } from '../command-line.js';
import { isSentUnedited } from '../text/unedited.js';
import type { Case, Output } from './cases.js';

/** Polishes a case's text, with `output` as the LLM's reply. */
export type Replay = (request: Case, output?: Output) => Promise<PolishResult>;

export const LABEL_COLUMNS = ['Outputs', 'Good ones passed', 'Bad ones passed'];

export async function scoreLabels(cases: readonly Case[], replay: Replay): Promise<string[]> {
  const cells: string[] = [];
  for (const label of ['good', 'bad'] as const) {
    let [passed, all] = [0, 0];
    for (const each of cases) {
      for (const output of each[label]) {
        const { fallback, text } = await replay(each, output);
        all++;
        // `light` may take the good changes of a bad output. What it made of them is shown, to be read.
        const isPartial =
          label === 'bad' && each.mode === 'light' && !fallback && !isSentUnedited(text, output.content);
        if (!fallback && !isPartial) passed++;
        if (isPartial)
          note(`bad, used in part: ${JSON.stringify(output.content)} -> ${JSON.stringify(text)}`);
        else if (!fallback === (label === 'bad'))
          note(
            `${label}, ${fallback?.reason ?? 'passed'} (${each.mode}): ${each.text} -> ${JSON.stringify(output.content)}`,
          );
      }
    }
    cells.push(`${passed} of ${all}`);
  }
  return cells;
}

export const TAKE_COLUMNS = [
  'Takes',
  'Count',
  'Right by the rules',
  "In the model's own text",
  'After polish',
  'Spoiled',
];

/** A take is spoiled if the rules alone had it right, and polish has it wrong. */
export async function scoreTakes(cases: readonly Case[], replay: Replay): Promise<string[]> {
  const counts = { all: 0, rules: 0, model: 0, polish: 0, spoiled: 0 };
  for (const each of cases) {
    const isRight = (text: string): number => Number(isSentUnedited(text, each.written!));
    const cleaned = await replay({ ...each, mode: 'clean' });
    const { text } = await replay(each, each.output);
    counts.all++;
    counts.rules += isRight(cleaned.text);
    // A short take is never sent to the model.
    counts.model += isRight(each.output?.content.trim() ?? text);
    counts.polish += isRight(text);
    if (isRight(cleaned.text) <= isRight(text)) continue;
    counts.spoiled++;
    note(`spoiled (${each.mode}): ${JSON.stringify(cleaned.text)} -> ${JSON.stringify(text)}`);
  }
  return Object.values(counts).map(String);
}
