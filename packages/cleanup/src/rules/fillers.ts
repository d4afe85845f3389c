import { MODALS, NEEDS_MORE } from '../english/function-words.js';
import { isUsually } from '../english/parts-of-speech.js';
import type { RuleContext } from '../rule.js';

import {
  capitalise,
  endsSentence,
  isCapitalised,
  isShortTitle,
  isUnmarked,
  joinWords,
  runsOn,
  wordSet,
  type Word,
} from '../words.js';

/** Words in no language. "um" is Portuguese and German, "er" German and Danish, "mm" a unit. */
const EVERYWHERE = /^(?:u+h{2,}|u{2,}h|u+h+m+|u+m{2,}|e+h+m+|er{3,}|ä+h+m*|hm{2,})$/;

/** `setOff` ones are words too, and count as fillers only between commas. */
const BY_LANGUAGE = new Map<string, { always: ReadonlySet<string>; setOff: ReadonlySet<string> }>(
  [
    ['en', 'um uh erm', 'er ah'],
    ['de', 'öh öhm', 'hm'],
    ['fr', 'euh heu', 'hum'],
    ['es', '', 'eh em'],
    ['pt', 'ahn', 'hum hã'],
    ['it', '', 'eh'],
    ['nl', 'uh euh', 'eh'],
    ['sv', 'öh öhm', 'eh'],
    ['da', 'øh øhm', ''],
    ['pl', 'yyy eee', ''],
    ['ru', 'ээ эээ э-э э-э-э эм', 'э'],
    ['zh', '呃', ''],
    ['yue', '呃', ''],
    ['ko', '', '음 어'],
  ].map(([language, always, setOff]) => [language!, { always: wordSet(always!), setOff: wordSet(setOff!) }]),
);

/** These are several characters, and so several words. They count only at the start of a clause. */
const UNSPACED_FILLERS = new Map([
  ['zh', /^嗯{1,5}(?=[，、].)/],
  ['yue', /^嗯{1,5}(?=[，、].)/],
  ['ja', /^(?:えー{1,3}っ?と|ええと|えっと|あのー{1,3}|えー{1,3}(?=、))ー?/],
]);
const LONGEST_FILLER_CHARS = 8;

/** With the word before or after it, a sound means yes, no or dismay. */
const MEANINGFUL_PAIR = /^(?:uh+ (?:oh|huh|uh)|(?:m+|um) hm+|呃 逆)$/;

/** A comma after one of these was only there for the filler. */
const TAKES_NO_COMMA =
  wordSet(`a an the my your our their his to of in on at for with from about and or but is
  are was were be i we they he she should could would will can need think want have like that`);

/** Whether a word is only a sound of hesitation. */
export const isHesitation = (key: string, language: string | undefined): boolean =>
  EVERYWHERE.test(key) || (BY_LANGUAGE.get(language ?? '')?.always.has(key) ?? false);

function isFiller(word: Word, previous: Word, next: Word | undefined, language: string | undefined): boolean {
  const own = BY_LANGUAGE.get(language ?? '');
  if (own?.setOff.has(word.key)) return word.after.startsWith(',') && previous.after.startsWith(',');
  if (!isHesitation(word.key, language)) return false;
  const isQuoted = /["“'‘(]$/.test(previous.after) && /^[,.]?["”'’)]/.test(word.after);
  const isAcronym = word.text.length > 1 && word.text === word.text.toUpperCase();
  const isUnit =
    word.key === 'um' && /^\d/.test(previous.key) && runsOn(previous) && !word.after.startsWith(',');
  const beginsName = runsOn(word) && !!next && isCapitalised(next) && !/^i\b/.test(next.key);

  const isName =
    isCapitalised(word) && (runsOn(previous) || isShortTitle(previous) || (word.key === 'umm' && beginsName));
  const isPaired = (first: Word, second: Word | undefined): boolean =>
    (isUnmarked(first) || first.after === '-') &&
    MEANINGFUL_PAIR.test(`${first.key} ${second?.key}`) &&
    first.key !== second?.key;
  const isTalkedAbout =
    runsOn(previous) &&
    /^(?:say|says|saying|word)$/.test(previous.key) &&
    !runsOn(word) &&
    !word.after.startsWith(',');
  return !(
    isQuoted ||
    isAcronym ||
    isUnit ||
    isName ||
    isTalkedAbout ||
    isPaired(word, next) ||
    isPaired(previous, word)
  );
}

/** How many words from `index` on are a filler. */
function fillerLength(words: readonly Word[], index: number, previous: Word, language = ''): number {
  const pattern = isUnmarked(previous) && previous.after === '' ? undefined : UNSPACED_FILLERS.get(language);
  const unspaced = pattern?.exec(joinWords(words.slice(index, index + LONGEST_FILLER_CHARS)))?.[0].length;
  return unspaced ?? Number(isFiller(words[index]!, previous, words[index + 1], language));
}

/** What stands between a removed filler's neighbours. */
function closeGap(previous: Word, filler: Word, next: Word | undefined): string {
  const rest = filler.after.replace(/^(?:[,.…!?，、]|\s?[-–—]+(?=\s))* */, '');
  if (endsSentence(previous)) return previous.after + rest;
  const endsHere = /^[.!?。！？](?!\.)/.test(filler.after) || !next;
  if (endsHere)
    return previous.after.trimEnd().replace(/[,，、]$/, '') + filler.after.replace(/^[,，、]/, '');
  const isStray = previous.after === ', ' && filler.after.startsWith(',') && TAKES_NO_COMMA.has(previous.key);
  return (isStray ? ' ' : previous.after) + rest;
}

/** "Send it to the. Um, other office": the recogniser took the hesitation for a new sentence. */
function wasCutShort(previous: Word, next: Word | undefined): boolean {
  if (previous.after !== '. ' || !next || isCapitalised(previous)) return false;
  return (
    NEEDS_MORE.has(previous.key) ||
    ((MODALS.has(previous.key) || previous.key === 'to') && isUsually(next, 'verb'))
  );
}

export function dropFillers(words: Word[], { language }: RuleContext): Word[] {
  const kept = [words[0]!];
  let opensSentence = false;
  for (let index = 1; index < words.length; index++) {
    const word = words[index]!;
    const previous = kept.at(-1)!;
    // The length bound keeps a run of fillers between symbols from being scanned again and again.
    const length = previous.after.length < 20 ? fillerLength(words, index, previous, language) : 0;
    if (length > 0) {
      index += length - 1;
      if (language === 'en' && wasCutShort(previous, words[index + 1])) previous.after = ' ';
      opensSentence ||= isCapitalised(word) && endsSentence(previous);
      previous.after = closeGap(previous, words[index]!, words[index + 1]);
    } else {
      if (opensSentence) capitalise(word);
      opensSentence = false;
      kept.push(word);
    }
  }
  return kept;
}
