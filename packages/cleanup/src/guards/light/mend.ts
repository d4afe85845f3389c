// In `light` the model's output is not the result but a set of proposals. A model that mends one thing tends to reword
// another, so each difference from the rules' text is judged alone, and only the kinds that rules cannot see are taken.
import { isForCode } from '@saywire/protocol';
import { evidentLanguage } from '../../language-signs.js';
import { capitalise, endsSentence, isCapitalised, joinWords, type Word } from '../../words.js';
import { termsOf, type Tidying } from '../comparison.js';
import { findCorrections } from '../corrections.js';
import { spelling } from '../reading.js';
import { isFalseStart, movesRepair, slipLength, splitAtSlip } from './deletions.js';
import { draftOf, findEdits, splitWithSigns, type DraftWord, type Edit } from './draft.js';
import type { Latitude } from './latitude.js';
import { continueSentence, mendMarks } from './marks.js';
import { mayReplace } from './replacements.js';

function latitudeOf({ input, language, appKind, skipRules, vocabulary }: Tidying): Latitude {
  const skipped = new Set(skipRules);
  const known = language ?? evidentLanguage(input);
  return {
    isEnglish: (known ?? 'en') === 'en',
    skipped,
    mayFinish: known !== 'en' && !isForCode(appKind) && !skipped.has('sentences'),
    terms: termsOf(vocabulary),
  };
}

/** The model's words, with the first capital and the last mark of those that they replace. */
function inPlaceOf({ said, written }: Edit, { terms }: Latitude): DraftWord[] {
  const words: DraftWord[] = written.map((word) => ({ ...word }));
  const [first, last] = [words[0]!, words.at(-1)!];
  if (terms.has(spelling(first.key)) || /[\d.]/.test(first.key)) first.writtenBy = 'rule';
  else if (isCapitalised(said[0]!)) capitalise(first);
  const { after, isMarkSettled = false } = said.at(-1)!;
  Object.assign(last, { after, isMarkSettled, proposedAfter: last.after });
  return words;
}

const keepsLayout = ({ said }: Edit): boolean =>
  said.slice(0, -1).every(({ after }) => !after.includes('\n'));

/** The rules' text with those of the model's changes that mend it. */
export function mend(tidying: Tidying): string {
  const latitude = latitudeOf(tidying);
  const draft = draftOf(tidying.input, tidying.heard ?? tidying.input);
  const changes = findEdits(draft, splitWithSigns(tidying.output));
  // A bare "no" is a cue only between words of one kind, and the kinds are known for English alone.
  const isDropped = (word: DraftWord): boolean => latitude.isEnglish && word.proposedText === undefined;
  const corrections = latitude.skipped.has('corrections') ? [] : findCorrections(draft, isDropped);
  const edits = changes.flatMap((edit) => splitAtSlip(edit, draft, corrections));
  const words: DraftWord[] = [];
  let copied = 0;
  const copyUpTo = (end: number): void => {
    for (; copied < end; copied++) words.push(draft[copied]!);
  };
  const replace = (edit: Edit): void => {
    words.push(...inPlaceOf(edit, latitude));
    copied += edit.said.length;
  };
  const drop = (first: Word, count: number): void => {
    const next = draft[(copied += count)];
    if (!next) words.at(-1)!.after = words.at(-1)!.after.trimEnd();
    else if (!endsSentence(words.at(-1)!)) continueSentence(next);
    else if (isCapitalised(first)) capitalise(next);
  };
  for (let at = 0; at < edits.length; at++) {
    const [edit, following] = [edits[at]!, edits[at + 1]];
    copyUpTo(edit.start);
    const isInOneLine = keepsLayout(edit);
    if (
      following &&
      isInOneLine &&
      keepsLayout(following) &&
      movesRepair(edit, following, draft, corrections)
    ) {
      replace(edit);
      copyUpTo(following.start);
      words.at(-1)!.after = following.said.at(-1)!.after;
      copied += following.said.length;
      at++;
      continue;
    }
    const isRestart = !latitude.skipped.has('stutters') && isFalseStart(edit, draft);
    const dropped = isRestart ? edit.said.length : slipLength(edit, draft, corrections);
    const mayDrop = dropped > 0 && edit.said.slice(0, dropped).every(({ after }) => !after.includes('\n'));
    if (mayDrop) drop(edit.said[0]!, dropped);
    const rest = mayDrop ? { ...edit, said: edit.said.slice(dropped) } : edit;
    if (isInOneLine && mayReplace(rest, latitude)) replace(rest);
    // The model's mark here was meant for words that are not taken.
    else if (rest.said.length + rest.written.length > 0) words.at(-1)!.proposedAfter = undefined;
  }
  copyUpTo(draft.length);
  mendMarks(words, latitude);
  return joinWords(words);
}
