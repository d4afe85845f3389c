import type { Passage } from './clean-up.js';
import type { ReplacementTable } from './dictionary/replacements.js';
import { MONTHS, TITLES } from './english/function-words.js';
import { isName } from './english/parts-of-speech.js';
import { evidentLanguage, isSignOf } from './language-signs.js';
import { isSmall } from './rules/corrections/parallels.js';
import { isCapitalised, runsOn, splitWords, withCapital, wordSet } from './words.js';

/** Enough to find the first word again with its capital. */
const LOOKED_AT_CHARS = 400;

/** Without a lexicon, a word is taken for a name unless it is a common one or ends as no name does. */
const COMMON = new Map(
  Object.entries({
    de: {
      words: `oder dann denn weil wenn ob als so sehr viel mehr nur schon heute morgen gestern hier da dort es er du was
        wer wo wann warum kein keine mein meine dein unser unsere alle besser gut vielleicht leider nach vor über`,
      endings: /(?:lich|isch|bar|sam|weise)$/,
    },
    fr: {
      words: `ou mais donc car puis que quand si comme plus moins bien mieux beaucoup tout tous il on tu mon ma mes ton son
        sa ses notre votre leur ces par sans sous après avant hier ici là aussi encore ne`,
      endings: /^\p{L}{1,3}'|(?:ment|tion|ez|ons|ait|aient|eux|ité|ées?|és|ir)$/u,
    },
    es: {
      words: `o que si como cuando porque más menos mucho bien mejor todo todos no sí se me te le lo nos mi tu su sus este
        esta eso es son está sin sobre hasta desde después antes luego ayer aquí`,
      endings: /(?:mente|ción|ciones|dad|[aei]mos|[aei]ndo|[ai]d[oa]s|[aei]r(?:l[oae]s?|se))$/,
    },
    pt: {
      words: `e ou mas que se como quando porque mais menos bem melhor tudo todos sim me te lhe nós eles minha seu sua este
        esta esse está sem sobre até desde depois antes então ontem aqui`,
      endings: /(?:mente|ção|ções|dade|[aei]mos|[aei]ndo|[ai]d[oa]s)$/,
    },
  }).map(([language, { words, endings }]) => [language, { words: wordSet(words), endings }]),
);

/** Whether a text's first word is written the same anywhere in a sentence, as a name or an address is. */
export function keepsCase({ text, language }: Passage, tables: readonly ReplacementTable[] = []): boolean {
  const start = text.slice(0, LOOKED_AT_CHARS);
  const words = splitWords(start);
  const [opening, first, second] = words;
  if (!first || /.\p{Lu}|[\d@/_.]/u.test(first.text)) return true;
  const isWritten = [first, second].some((_, at) => {
    const phrase = words
      .slice(1, 2 + at)
      .map((word) => word.text)
      .join(' ');
    return tables.some((table) => table.writes(phrase));
  });
  const isCapitalisedLater = words.some(
    (word, at) => at > 1 && word.text === first.text && isCapitalised(word) && runsOn(words[at - 1]!),
  );
  if (isWritten || isCapitalisedLater) return true;

  const spoken = language ?? evidentLanguage(start) ?? 'en';
  if (spoken !== 'en') {
    const common = COMMON.get(spoken);
    const isCommon =
      common && (isSmall(first, spoken) || common.words.has(first.key) || common.endings.test(first.key));
    return !(isCommon || (isSignOf(spoken, first.key) && first.key !== 'uhr'));
  }
  const capitalised = { ...first, text: withCapital(first.text) };
  // "New York", but not "Call Anna".
  const beginsName =
    !!second &&
    runsOn(first) &&
    isCapitalised(second) &&
    /^(?:new|north|south|east|west|united|great|saint|lake|mount|general|president)$/.test(first.key);
  const isTitle = TITLES.has(first.key) && !!second && isCapitalised(second);
  const isMonth = MONTHS.has(first.key) && !/^(?:i|we|be|have|not)$/.test(second?.key ?? '');
  return /^i(?:'|$)/.test(first.key) || beginsName || isTitle || isMonth || isName(capitalised, opening!);
}
