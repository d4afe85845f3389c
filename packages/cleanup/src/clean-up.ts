import { joinTexts, type AppKind, type Line, type RuleFamily } from '@saywire/protocol';
import { applyDictionary } from './dictionary/apply-dictionary.js';
import type { Replaced, ReplacementTable } from './dictionary/replacements.js';
import { evidentLanguage } from './language-signs.js';
import type { Rule, RuleContext } from './rule.js';
import { formatBullets } from './rules/bullets.js';
import { applyCorrections } from './rules/corrections/apply-corrections.js';
import { dropRestarts } from './rules/corrections/restarts.js';
import { dropFillers } from './rules/fillers.js';
import { writeAddresses } from './rules/addresses/write-addresses.js';
import { writeCode } from './rules/code.js';
import { writeNumbers } from './rules/numbers/write-numbers.js';
import { formatLetter } from './rules/letters.js';
import { formatNumberedLists } from './rules/numbered-lists.js';
import { finishSentences } from './rules/sentences.js';
import { applySpokenPunctuation } from './rules/spoken-punctuation.js';
import { collapseRepeats, dropFalseStarts } from './rules/stutters.js';
import { joinWords, splitWords, type Word } from './words.js';

/** In order, each with the family that switches it off. */
const RULES: [Rule, RuleFamily?][] = [
  // A hesitation is a sign of a correction, so these come before the fillers go.
  [applyCorrections, 'corrections'],
  [dropFillers, 'fillers'],
  [dropFalseStarts, 'stutters'],
  [collapseRepeats, 'stutters'],
  [dropRestarts, 'corrections'],
  // What the user has saved goes before our own forms, and the words of an address before "colon" and "Punkt".
  [applyDictionary],
  [writeAddresses, 'addresses'],
  [applySpokenPunctuation, 'punctuation'],
  [formatNumberedLists, 'lists'],
  [formatBullets, 'lists'],
  [writeNumbers, 'numbers'],
  [writeCode, 'code'],
  [formatLetter, 'letters'],
  [finishSentences, 'sentences'],
];

export interface Passage {
  text: string;
  /** The language that the text is in. Without it, only rules that suit the text's evident language apply. */
  language?: string | undefined;
  /** The recogniser's words, for their confidence. */
  words?: Line['words'];
}

export interface CleanUpOptions {
  appKind?: AppKind | undefined;
  skipRules?: readonly RuleFamily[] | undefined;
}

function trimSpaces(text: string): string {
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end).replace(/^ +/, '');
}

/** Neighbouring passages in one language are read together, since a list or a correction may span them. */
function runsOf(passages: readonly Passage[]): Passage[][] {
  const runs: Passage[][] = [];
  for (const passage of passages.filter(({ text }) => text)) {
    const run = runs.at(-1);
    if (run && run[0]!.language === passage.language) run.push(passage);
    else runs.push([passage]);
  }
  return runs;
}

function addConfidence(words: Word[], run: readonly Passage[]): void {
  if (!run.some((passage) => passage.words)) return;
  let index = 1;
  for (const { text, words: heard = [] } of run) {
    const parts = heard.flatMap(({ text: part, confidence }) =>
      splitWords(part).flatMap(({ key }) => (key ? { key, confidence } : [])),
    );
    parts.forEach(({ key, confidence }, offset) => {
      if (words[index + offset]?.key === key) words[index + offset]!.confidence = confidence;
    });
    index += splitWords(text).length - 1;
  }
}

/** Cleans a take. Without `options` it is taken for a fragment, and is not made into a whole sentence. */
export function cleanUp(
  passages: readonly Passage[],
  tables: readonly ReplacementTable[] = [],
  { appKind, skipRules }: CleanUpOptions = { skipRules: ['sentences', 'letters'] },
): Replaced {
  const skipped = new Set(skipRules);
  const rules = RULES.filter(([, family]) => !family || !skipped.has(family));
  const snippets = new Set<string>();
  const cleaned = runsOf(passages).map((run, index, runs) => {
    const text = joinTexts(run.map((passage) => passage.text));
    const language = run[0]!.language ?? evidentLanguage(text);
    const [opensTake, endsTake] = [index === 0, index === runs.length - 1];
    const context: RuleContext = { language, appKind, skipped, tables, snippets, opensTake, endsTake };
    const words = splitWords(text);
    addConfidence(words, run);
    return trimSpaces(joinWords(rules.reduce((edited, [rule]) => rule(edited, context), words)));
  });
  return { text: joinTexts(cleaned), snippets: [...snippets] };
}
