import { HAS_HAN, HAS_KANA, NUMBER_WORDS } from '@saywire/protocol';
import { MONTHS, WEEKDAYS } from './english/function-words.js';
import { isOrdinaryWord } from './lexicon.js';
import { listedKind } from './rules/corrections/kinds.js';
import { splitWords, wordSet, type Word } from './words.js';

/** Common words that mark one of these languages and are rare in the others. */
const SIGNS = Object.entries({
  en: `the and that this with you have it of for not what we be are would should could they my your from can
    it's i'm don't i'll please how there think need about at our if but just she him were been`,
  de: `der und ich nicht ist wir sie ein eine mit auf für dass zu uns bitte ihr habe haben auch aber wie sind
    nein oder punkt meine mein das wird noch bis dem den mir mich kannst können uhr`,
  fr: `les et je est nous vous une pas pour dans avec qui sur au ce c'est j'ai elle ils sont être cette très
    merci demain peux à veux arobase euh mon il faut du`,
  es: `el los las y yo una pero muy usted hay mañana gracias puedes tengo también cuando qué ella nosotros
    hoy estoy perdón quiero punto del correo están necesito necesitamos`,
  pt: `não uma você eu com são muito obrigado amanhã também isso ele ela em meu tenho é foi hoje estou ao ponto quero desculpa dizer preciso precisamos`,
  it: `che è di sono per della gli anche questo grazie domani io molto ho perché siamo`,
  nl: `het een ik niet van voor dat zijn wij jij ook maar naar heb graag`,
}).map(([language, list]) => ({ language, signs: wordSet(list) }));

/** For each language that shows in these words, how many different signs of it there are. */
export function languageSigns(words: readonly Word[]): Map<string, number> {
  const keys = new Set(words.map((word) => word.key));
  const counts = SIGNS.map(
    ({ language, signs }) => [language, [...signs].filter((sign) => keys.has(sign)).length] as const,
  );
  return new Map(counts.filter(([, count]) => count > 0));
}

export const isSignOf = (language: string, key: string): boolean =>
  SIGNS.some((entry) => entry.language === language && entry.signs.has(key));

/** How many of a text's longer words must be English, with and without a word such as "the" or "to" among them. */
const ENGLISH_SHARE = { withGrammar: 0.6, without: 0.85 };

const isEnglish = (key: string): boolean => isOrdinaryWord(key) || WEEKDAYS.has(key) || MONTHS.has(key);

/** Names and addresses say nothing of the language, and other languages share too many of English's shortest words. */
function isMostlyEnglish(words: readonly Word[]): boolean {
  const telling = words.filter(
    ({ key, text }) => /^\p{L}[\p{L}']{2,}$/u.test(key) && (key === text || isEnglish(key)),
  );
  const known = telling.filter(({ key }) => isEnglish(key));
  const hasGrammar = words.some(({ key }) => isSignOf('en', key) || /^(?:to|is|by|dot|slash|yes)$/.test(key));
  if (hasGrammar) return known.length >= ENGLISH_SHARE.withGrammar * telling.length;
  if (words.some(({ key }) => /^(?:de|da|que|la|le|el|en|na|os)$/.test(key))) return false;
  return known.length >= ENGLISH_SHARE.without * telling.length && known.some(({ key }) => key.length > 3);
}

/** Its signs, and its own words for days, months and numbers. The "com" of an address is not Portuguese. */
function countSigns(words: readonly Word[], language: string): number {
  const hasNumbers = language !== 'en' && NUMBER_WORDS.has(language);
  const shows = ({ key }: Word): boolean =>
    isSignOf(language, key)
      ? key !== 'com'
      : hasNumbers && !isEnglish(key) && listedKind(key, language) !== undefined;
  return new Set(words.filter(shows).map(({ key }) => key)).size;
}

/** The language of text that came without one. Undefined unless its words leave little doubt. */
export function evidentLanguage(text: string): string | undefined {
  if (HAS_KANA.test(text)) return 'ja';
  if (HAS_HAN.test(text)) return 'zh';
  const words = splitWords(text);
  const counts = SIGNS.map(({ language }) => ({ language, count: countSigns(words, language) }));
  const [first, second] = counts.toSorted((a, b) => b.count - a.count) as [
    (typeof counts)[0],
    (typeof counts)[0],
  ];
  // A sign or two of another language may be a name or a loan, as in "per cent".
  const isRivalled = first.language !== 'en' && first.count > 1;
  if (!isRivalled && isMostlyEnglish(words)) return 'en';
  return first.count > second.count * 1.4 ? first.language : undefined;
}
