import type { RuleContext } from '../rule.js';
import { capitalise, isCapitalised, wordSet, type Word } from '../words.js';

/** Words that good grammar never doubles, unlike "had had", "that that", "die die" and "nous nous". */
const NEVER_DOUBLED = new Map(
  Object.entries({
    en: "i i'm i'll i've it's the a an and but we they he she our",
    de: 'ich und wir aber',
    fr: "je j'ai et mais il",
    es: 'yo y pero el',
    pt: 'eu mas',
    it: 'io ma il',
    nl: 'ik en wij',
    ru: 'я мы но',
  }).map(([language, list]) => [language, wordSet(list)]),
);

/** Repeated on purpose: emphasis, laughter, and digits read aloud. */
const MEANT_IN_THREES = wordSet(`very really no yes yeah go so ha ho la blah bye please never ever many much
  far long again more knock tick beep bang dot plus dash star location oh zero one two three four five six seven
  eight nine ten twenty thirty forty fifty sixty seventy eighty ninety hundred`);

function isStutter({ key, text }: Word, last: Word, times: number, language: string | undefined): boolean {
  // "A A battery" and "plan A, a good one" spell a letter.
  if (key === 'a' && (last.text === 'A' || (text === 'A' && times === 2))) return false;
  if (NEVER_DOUBLED.get(language ?? '')?.has(key)) return true;
  if (times < 3) return false;
  if (text === 'I' || key === 'the') return true;
  return language === 'en' && /^[a-z']{2,}$/.test(key) && !MEANT_IN_THREES.has(key);
}

export function collapseRepeats(words: Word[], { language }: RuleContext): Word[] {
  const kept: Word[] = [];
  for (let start = 0, end = 0; start < words.length; start = ++end) {
    const first = words[start]!;
    while (words[end + 1]?.key === first.key && /^(?:,|-|\.\.\.|…)? $/.test(words[end]!.after)) end++;
    const last = words[end]!;
    if (end > start && isStutter(first, last, end - start + 1, language))
      kept.push({ ...first, after: last.after });
    else for (let index = start; index <= end; index++) kept.push(words[index]!);
  }
  return kept;
}

/** "th- the", "w-w-what" and "I-I", but not "re-read" or "a- and b-sides". */
export function dropFalseStarts(words: Word[], { language }: RuleContext): Word[] {
  if (language !== 'en') return words;
  return words.filter((word, index) => {
    const next = words[index + 1];
    const isCutOff = word.after === '- ' && /^[a-z]{1,4}$/.test(word.key);
    if (isCutOff && next?.key.startsWith(word.key) && !['and', 'or', 'to'].includes(next.key)) {
      if (isCapitalised(word)) capitalise(next);
      return false;
    }
    const whole =
      /^([a-z]{1,2})-(?:\1-)+(\1[a-z']{2,})$/i.exec(word.text)?.[2] ??
      /^(?:I-)+(I(?:'\w+)?)$/.exec(word.text)?.[1];
    if (whole) {
      const wasCapitalised = isCapitalised(word);
      Object.assign(word, { text: whole, key: whole.toLowerCase() });
      if (wasCapitalised) capitalise(word);
    }
    return true;
  });
}
