import type { RuleContext } from '../rule.js';
import { capitalise, endsSentence, isCapitalised, runsOn, wordSet, type Word } from '../words.js';

/** Words in no language. "um" is Portuguese and German, "er" German and Danish, "mm" a unit. */
const EVERYWHERE = /^(?:u+h{2,}|u{2,}h|u+h+m+|u+m{2,}|e+h+m+|ä+h+m*|hm{2,})$/;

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
    ['ko', '', '음 어'],
  ].map(([language, always, setOff]) => [language!, { always: wordSet(always!), setOff: wordSet(setOff!) }]),
);

/** A comma after one of these was only there for the filler. */
const TAKES_NO_COMMA =
  wordSet(`a an the my your our their his to of in on at for with from about and or but is
  are was were be i we they he she should could would will can need think want have like that`);

function isFiller(word: Word, previous: Word, next: Word | undefined, language: string | undefined): boolean {
  const own = BY_LANGUAGE.get(language ?? '');
  if (own?.setOff.has(word.key)) return word.after.startsWith(',') && previous.after.startsWith(',');
  if (!EVERYWHERE.test(word.key) && !own?.always.has(word.key)) return false;
  const isQuoted = /["“'‘(]$/.test(previous.after) && /^[,.]?["”'’)]/.test(word.after);
  const isAcronym = word.text.length > 1 && word.text === word.text.toUpperCase();
  const isUnit =
    word.key === 'um' && /^\d/.test(previous.key) && runsOn(previous) && !word.after.startsWith(',');
  const beginsName = runsOn(word) && !!next && isCapitalised(next) && !/^i\b/.test(next.key);
  const isName = isCapitalised(word) && (runsOn(previous) || (word.key === 'umm' && beginsName));
  return !(
    isQuoted ||
    isAcronym ||
    isUnit ||
    isName ||
    (word.key === 'uh' && /^(oh|huh)$/.test(next?.key ?? ''))
  );
}

/** What stands between a removed filler's neighbours. */
function closeGap(previous: Word, filler: Word, next: Word | undefined): string {
  const rest = filler.after.replace(/^(?:[,.…!?]|\s?[-–—]+(?=\s))* */, '');
  if (endsSentence(previous)) return previous.after + rest;
  const endsHere = /^[.!?](?!\.)/.test(filler.after) || !next;
  if (endsHere) return previous.after.trimEnd().replace(/,$/, '') + filler.after.replace(/^,/, '');
  const isStray = previous.after === ', ' && filler.after.startsWith(',') && TAKES_NO_COMMA.has(previous.key);
  return (isStray ? ' ' : previous.after) + rest;
}

export function dropFillers(words: Word[], { language }: RuleContext): Word[] {
  const kept = [words[0]!];
  let opensSentence = false;
  for (let index = 1; index < words.length; index++) {
    const word = words[index]!;
    const previous = kept.at(-1)!;
    // The length bound keeps a run of fillers between symbols from being scanned again and again.
    if (previous.after.length < 20 && isFiller(word, previous, words[index + 1], language)) {
      opensSentence ||= isCapitalised(word) && endsSentence(previous);
      previous.after = closeGap(previous, word, words[index + 1]);
    } else {
      if (opensSentence) capitalise(word);
      opensSentence = false;
      kept.push(word);
    }
  }
  return kept;
}
