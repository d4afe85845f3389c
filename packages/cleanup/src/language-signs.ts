import { splitWords, wordSet, type Word } from './words.js';

/** Common words that mark one of these languages and are rare in the others. */
const SIGNS = Object.entries({
  en: `the and that this with you have it of for not what we be are would should could they my your from can
    it's i'm don't i'll please how there think need about at our if but just she him were been`,
  de: `der und ich nicht ist wir sie ein eine mit auf für dass zu uns bitte ihr habe haben auch aber wie sind
    wird noch bis dem den mir mich kannst können uhr`,
  fr: `les et je est nous vous une pas pour dans avec qui sur au ce c'est j'ai elle ils sont être cette très
    merci demain peux`,
  es: `el los las y yo una pero muy usted hay mañana gracias puedes tengo también cuando qué ella nosotros
    hoy estoy`,
  pt: `não uma você eu com são muito obrigado amanhã também isso ele ela em meu tenho é foi hoje estou ao`,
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

/** The language of text that came without one. Undefined unless every sign agrees. */
export function evidentLanguage(text: string): string | undefined {
  if (/[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(text)) return 'ja';
  if (/\p{sc=Han}/u.test(text)) return 'zh';
  const [first, ...others] = languageSigns(splitWords(text));
  return first && others.length === 0 ? first[0] : undefined;
}
