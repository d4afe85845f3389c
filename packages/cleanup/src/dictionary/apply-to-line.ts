import { joinTexts, toThousandths, type Line } from '@saywire/protocol';
import { evidentLanguage } from '../language-signs.js';
import { splitWords } from '../words.js';
import { edited, findEdits, groupByEdits, type Edit, type Span } from './find-edits.js';
import { Reading } from './reading.js';
import type { ReplacementTable } from './replacements.js';

/** Applies replacements and terms, and no other rule, to a line. New words share out the time of the old. */
export function applyDictionaryToLine(
  line: Line,
  tables: readonly ReplacementTable[],
  language = line.language ?? evidentLanguage(line.text),
): Line {
  const editsIn = (text: string, heard: readonly (Span & { confidence: number })[] = []): Edit[] => {
    const words = splitWords(text);
    let [offset, index] = [0, 0];
    for (const word of words) {
      while (index < heard.length && heard[index]!.end <= offset) index++;
      if (index < heard.length) word.confidence = heard[index]!.confidence;
      offset += word.text.length + word.after.length;
    }
    const reading = new Reading(words, { language, tables, appKind: undefined, skipped: new Set() });
    return findEdits(reading, { withSnippets: false });
  };
  if (!line.words?.length) return { ...line, text: edited(line.text, editsIn(line.text)) };

  const joined = joinTexts(line.words.map(({ text }) => text));
  let end = 0;
  const placed = line.words.map((word) => {
    const start = joined.indexOf(word.text, end);
    end = start + word.text.length;
    return { word, start, end, confidence: word.confidence };
  });
  const edits = editsIn(joined, placed);
  const words = groupByEdits(placed, edits).flatMap(({ parts, ...group }) => {
    if (group.edits.length === 0) return parts.map(({ word }) => word);
    const texts = edited(joined, group.edits, group.start, group.end).match(/\S+/g) ?? [];
    const [from, to] = [parts[0]!.word.start, parts.at(-1)!.word.end];
    const at = (index: number): number => toThousandths(from + ((to - from) * index) / texts.length);
    const confidence = Math.min(...parts.map((part) => part.confidence));
    return texts.map((text, index) => ({ text, start: at(index), end: at(index + 1), confidence }));
  });
  // Some providers leave the punctuation off their words.
  return { ...line, words, text: edited(line.text, joined === line.text ? edits : editsIn(line.text)) };
}
