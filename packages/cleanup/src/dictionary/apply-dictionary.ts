import type { Rule } from '../rule.js';
import type { Word } from '../words.js';
import { edited, findEdits, groupByEdits } from './find-edits.js';
import { Reading } from './reading.js';

/** What the dictionary writes becomes one word, with any ending or particle that was joined to it. */
export const applyDictionary: Rule = (words, context) => {
  if (context.tables.length === 0) return words;
  const reading = new Reading(words, context);
  const edits = findEdits(reading);
  if (edits.length === 0) return words;
  for (const { isSnippet, written } of edits) if (isSnippet) context.snippets.add(written);

  let offset = 0;
  const placed = words.map((word) => {
    const start = offset;
    offset += word.text.length + word.after.length;
    return { word, start, end: start + word.text.length };
  });
  const result: Word[] = [];
  groupByEdits(placed, edits).forEach(({ start, end, parts, edits: own }, index, groups) => {
    const after = reading.text.slice(end, groups[index + 1]?.start);
    if (own.length === 0) return result.push({ ...parts[0]!.word, after });
    const text = edited(reading.text, own, start, end);
    const writtenBy = own.some(({ isSnippet }) => isSnippet) ? 'snippet' : 'dictionary';
    const key = text.toLowerCase().replaceAll('’', "'");
    if (text) result.push({ text, key, after, writtenBy, ...(/[.!?]$/.test(text) && { isClosed: true }) });
    else result.at(-1)!.after += after;
  });
  return result;
};
