import { isFunctionWord, isSubject, WEEKDAYS } from '../english/function-words.js';
import type { RuleContext } from '../rule.js';
import { capitalise, endsSentence, isCapitalised, runsOn, wordSet, type Word } from '../words.js';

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

/** After one of these, "I" or "A" is a numeral or a letter: "in phase I I saw". */
const LABELS = wordSet(
  'part type phase stage chapter class act book volume level grade tier letter plan vitamin option',
);
/** These have a capital before "I" without being a name, as "War" is in "World War I". */
const OPENERS = new Set([
  ...WEEKDAYS,
  ...wordSet('well yes yeah okay now today tomorrow yesterday maybe actually honestly sorry also sometimes'),
]);
/** After one of these, a pronoun may end its clause: "So do I, I think". */
const ENDS_WITH_PRONOUN = wordSet(
  'than as do am did was nor and have will would can could should is are were',
);
/** Other words are said three times for emphasis, or read aloud. */
const STUTTERED_IN_THREES = /^[我你他她这那]$/;

/** `run` is one word, said several times. */
function isStutter(run: readonly Word[], previous: Word, language: string | undefined): boolean {
  const [first, last] = [run[0]!, run.at(-1)!];
  const { key } = first;
  if (run.length > 2 && (first.text === 'I' || key === 'the' || STUTTERED_IN_THREES.test(key))) return true;
  if (run.length > 2 && language === 'en' && isFunctionWord(key) && !/^(?:no|so|a)$/.test(key))
    return runsOn(last);
  if (!NEVER_DOUBLED.get(language ?? '')?.has(key)) return false;
  // "A A battery" and "plan A, a good one" spell a letter, and "the The Times" has a title in it.
  if (first.text === 'A' && run.length === 2) return false;
  if (!/^I\b/.test(last.text) && (isCapitalised(last) || (isCapitalised(first) && !endsSentence(previous))))
    return false;
  if (!runsOn(previous)) return true;
  // "Hier stehe ich, ich kann nicht anders."
  if (language !== 'en') return runsOn(first);
  const isName = isCapitalised(previous) && !isFunctionWord(previous.key) && !OPENERS.has(previous.key);
  if (key === 'i' && (isName || LABELS.has(previous.key))) return false;
  return runsOn(first) || !isSubject(key) || isCapitalised(previous) || !ENDS_WITH_PRONOUN.has(previous.key);
}

export function collapseRepeats(words: Word[], { language }: RuleContext): Word[] {
  const kept: Word[] = [];
  for (let start = 0, end = 0; start < words.length; start = ++end) {
    const first = words[start]!;
    while (words[end + 1]?.key === first.key && /^(?:(?:,|-|\.\.\.|…)? |[，、]?)$/.test(words[end]!.after))
      end++;
    const run = words.slice(start, end + 1);
    if (end > start && isStutter(run, words[start - 1]!, language))
      kept.push({ ...first, after: words[end]!.after });
    else for (const word of run) kept.push(word);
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
