import { HAN, KANA } from '@saywire/protocol';
import { isOrdinaryWord } from './lexicon.js';
import { isCapitalised, splitWords, wordSet, type Word } from './words.js';

/** Common words that mark one of these languages and are rare in the others. */
const SIGNS = Object.entries({
  en: `the and that this with you have it of for not what we be are would should could they my your from can
    it's i'm don't i'll please how there think need about at our if but just she him were been`,
  de: `der und ich nicht ist wir sie ein eine mit auf für dass zu uns bitte ihr habe haben auch aber wie sind
    nein oder schreib schick wird noch bis dem den mir mich kannst können uhr`,
  fr: `les et je est nous vous une pas pour dans avec qui sur au ce c'est j'ai elle ils sont être cette très
    merci demain peux à veux arobase`,
  es: `el los las y yo una pero muy usted hay mañana gracias puedes tengo también cuando qué ella nosotros
    hoy estoy perdón quiero punto`,
  pt: `não uma você eu com são muito obrigado amanhã também isso ele ela em meu tenho é foi hoje estou ao ponto quero`,
  it: `che è di sono non per della gli anche questo grazie domani io molto ho perché siamo`,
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

const [HAS_KANA, HAS_HAN] = [KANA, HAN].map((letters) => new RegExp(`[${letters}]`, 'u')) as [RegExp, RegExp];
const ENGLISH_SHARE = 0.85;

/** Names say nothing of the language, and other languages share too many of English's shortest words. */
function isMostlyEnglish(words: readonly Word[]): boolean {
  const telling = words.filter(
    (word) => /^\p{L}[\p{L}']{2,}$/u.test(word.key) && (!isCapitalised(word) || isOrdinaryWord(word.key)),
  );
  const known = telling.filter(({ key }) => isOrdinaryWord(key));
  return (
    known.length >= ENGLISH_SHARE * telling.length && known.some(({ key }) => key.length > 3 || key === 'yes')
  );
}

/** The language of text that came without one. Undefined unless its words leave little doubt. */
export function evidentLanguage(text: string): string | undefined {
  if (HAS_KANA.test(text)) return 'ja';
  if (HAS_HAN.test(text)) return 'zh';
  const words = splitWords(text);
  const signs = languageSigns(words);
  const [first, second] = [...signs].sort((a, b) => b[1] - a[1]);
  if (first && (!second || first[1] > 2 * second[1])) return first[0];
  return (!first || signs.has('en')) && isMostlyEnglish(words) ? 'en' : undefined;
}
