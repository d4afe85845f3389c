import { splitWords, type Word } from '../../words.js';
import { align } from './align.js';

/** A word of the rules' text, on its way to being mended. */
export interface DraftWord extends Word {
  /** Whether the rules put the mark after it there. `writtenBy` says the same of the word. */
  isMarkSettled?: boolean;
  /** How the model wrote the word, and what it put after it. */
  proposedText?: string;
  proposedAfter?: string | undefined;
}

/** A stretch in which the model's words differ. `start` is the position of the first of `said`. */
export interface Edit {
  start: number;
  said: DraftWord[];
  written: Word[];
}

/** Here a sign is part of its number, so that "$40" is not taken for "40". */
export function splitWithSigns(text: string): Word[] {
  const words = splitWords(text);
  words.forEach((word, index) => {
    if (!/^\d/.test(word.key)) return;
    const previous = words[index - 1]!;
    const lead = /\p{Sc}$/u.exec(previous.after)?.[0] ?? '';
    const trail = /^\s?[%°\p{Sc}]/u.exec(word.after)?.[0] ?? '';
    const sign = /^\s.$/u.test(trail) && word.after === trail && words[index + 1] ? '' : trail;
    previous.after = previous.after.slice(0, previous.after.length - lead.length);
    word.after = word.after.slice(sign.length);
    word.text = lead + word.text + sign;
    word.key = lead + word.key + sign.trim();
  });
  return words;
}

const alignWords = (before: readonly Word[], after: readonly Word[]): number[] =>
  align(
    before.map(({ key }) => key),
    after.map(({ key }) => key),
  );

/** The rules' text. Whatever differs from what was heard is their work. */
export function draftOf(text: string, heardText: string): DraftWord[] {
  const [words, heard] = [splitWithSigns(text), splitWithSigns(heardText)];
  return alignWords(words, heard).map((place, index) => {
    const [word, source] = [words[index]!, heard[place]];
    const isRewritten = word.text.slice(1) !== source?.text.slice(1);
    const isMarkSettled = word.after.trim() !== '' && word.after.trim() !== source?.after.trim();
    return { ...word, isMarkSettled, ...(isRewritten && { writtenBy: 'rule' as const }) };
  });
}

/** Notes the model's version on each word that it kept, and gives the stretches between those words. */
export function findEdits(draft: DraftWord[], output: readonly Word[]): Edit[] {
  const edits: Edit[] = [];
  let [start, from] = [1, 1];
  [...alignWords(draft, output), output.length].forEach((place, index) => {
    if (place < 1) return;
    if (index > start || place > from)
      edits.push({ start, said: draft.slice(start, index), written: output.slice(from, place) });
    const [word, proposal] = [draft[index], output[place]];
    if (word && proposal) [word.proposedText, word.proposedAfter] = [proposal.text, proposal.after];
    [start, from] = [index + 1, place + 1];
  });
  return edits;
}
