import { joinTexts } from '@saywire/protocol';
import { evidentLanguage } from './language-signs.js';
import { applyReplacements, type Replaced, type ReplacementTable } from './replacements.js';
import { dropFillers } from './rules/fillers.js';
import { formatNumberedLists } from './rules/numbered-lists.js';
import { applySpokenPunctuation } from './rules/spoken-punctuation.js';
import { collapseRepeats, dropFalseStarts } from './rules/stutters.js';
import { cleanUnspaced } from './rules/unspaced.js';
import { joinWords, splitWords, type Word } from './words.js';

/** Each rule takes time in proportion to the text, may change the words it is given, and leaves alone what it doubts. */
type Rule = (words: Word[], language: string | undefined) => Word[];

const RULES: Rule[] = [
  dropFillers,
  dropFalseStarts,
  collapseRepeats,
  applySpokenPunctuation,
  formatNumberedLists,
];

export interface Passage {
  text: string;
  /** The language that the text is in. Without it, only rules that suit the text's evident language apply. */
  language?: string | undefined;
}

function trimSpaces(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end).replace(/^ +/, '');
}

function cleanPassage(text: string, language = evidentLanguage(text)): string {
  const words = splitWords(cleanUnspaced(text, language));
  return trimSpaces(joinWords(RULES.reduce((edited, rule) => rule(edited, language), words)));
}

/** Cleans a take. Neighbouring passages in one language are read together, since a list may span them. */
export function cleanUp(passages: readonly Passage[], tables: readonly ReplacementTable[] = []): Replaced {
  const runs: { texts: string[]; language: string | undefined }[] = [];
  for (const { text, language } of passages) {
    const run = runs.at(-1);
    if (run && run.language === language) run.texts.push(text);
    else runs.push({ texts: [text], language });
  }
  const cleaned = runs.map(({ texts, language }) => cleanPassage(joinTexts(texts), language));
  return applyReplacements(joinTexts(cleaned), tables);
}
