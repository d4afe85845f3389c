import { mergeSpellings } from './british-spellings.js';
import { numbersToDigits } from './english-numbers.js';

const HESITATIONS = new Set(['hmm', 'mhm', 'mm', 'mmm', 'uh', 'um']);

const LONG_FORMS = new Map(
  Object.entries({
    "won't": 'will not',
    "can't": 'can not',
    "shan't": 'shall not',
    "let's": 'let us',
    "ain't": 'aint',
    "y'all": 'you all',
    "ma'am": 'madam',
    gonna: 'going to',
    gotta: 'got to',
    wanna: 'want to',
    mr: 'mister',
    mrs: 'missus',
    st: 'saint',
    dr: 'doctor',
    prof: 'professor',
    capt: 'captain',
    col: 'colonel',
    gen: 'general',
    gov: 'governor',
    lt: 'lieutenant',
    rev: 'reverend',
    sen: 'senator',
    jr: 'junior',
    sr: 'senior',
  }),
);

const ENDINGS: [RegExp, string][] = [
  [/'d (?=been\b|gone\b|done\b)/g, ' had '],
  [/'s (?=been\b|gone\b|got\b)/g, ' has '],
  [/n't\b/g, ' not'],
  [/'re\b/g, ' are'],
  [/'s\b/g, ' is'],
  [/'d\b/g, ' would'],
  [/'ll\b/g, ' will'],
  [/'ve\b/g, ' have'],
  [/'m\b/g, ' am'],
];

const CURRENCIES = { dollar: '$', pound: '£', euro: '€' };

/** Takes lower-case text without notes in brackets. */
export function normaliseEnglish(text: string): string {
  const expanded = text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[‘’]/g, "'")
    .replace(/[\p{L}\p{N}]+(?:'\p{L}+)?/gu, (word) => LONG_FORMS.get(word) ?? word);
  const words = ENDINGS.reduce((result, [ending, to]) => result.replace(ending, to), expanded)
    .replace(/(?<=\d),(?=\d)/g, '')
    .replace(/([$£€])([\d.]*\d)/g, '$2 $1')
    .match(/\d+(?:\.\d+)+|[\p{L}\p{N}]+|[%$£€]/gu);
  return numbersToDigits((words ?? []).filter((word) => !HESITATIONS.has(word)))
    .map(mergeSpellings)
    .join(' ')
    .replace(/(?<=\d) (?:%|per ?cent\b)/g, '%')
    .replace(/(?<=\d) (dollar|pound|euro)s?\b/g, (_, name: keyof typeof CURRENCIES) => CURRENCIES[name])
    .replace(/(?<=\d) (?=[$£€])/g, '');
}
