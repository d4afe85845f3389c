// What the last few characters of a text say about the next word. The language is not known here, so each list
// holds English, German, French, Spanish and Portuguese together.
import { FULL_WIDTH, HAN_OR_KANA } from './writing-systems.js';

/** Nothing further from the cursor than this bears on the fit. */
export const REACH_CHARS = 120;
export const LIST_MARKER = '(?:[-*+•◦▪–]|\\d{1,3}[.)])';

/** `name` is inside a sentence, after a title such as "Dr.". Where it is `unclear`, a take's capital is left alone. */
export type Place = 'start' | 'inside' | 'name' | 'unclear';

const abbreviations = (words: string, flags = 'iu'): RegExp =>
  new RegExp(`(?<![\\p{L}\\p{N}.'’])(?:${words.replaceAll('.', '\\. ?')})\\.$`, flags);
const TITLE = abbreviations('Mr|Mrs|Ms|Mx|Dr|Dra|Prof|Profa|St|Mt|Sr|Sra|Srta|Hr|Fr|Mme|Mlle|Rev|Capt', 'u');
const LEADS_ON = abbreviations(
  'e.g|i.e|vs|cf|viz|approx|incl|z.b|d.h|u.a|bzw|ca|vgl|ggf|evtl|inkl|nr|p.ex|p.ej|aprox|núm|pág',
);
/** These may end a sentence as well. */
const MAY_END = abbreviations('etc|usw|inc|ltd|corp|co|jr|al|dept|ave|ph.d|[ap].m');
const INITIALS = /(?<![\p{L}\p{N}.])(?:\p{L}\.){2,}$/u;

export const isTitle = (word: string): boolean => TITLE.test(`${word}.`);
export const endsInAbbreviation = (text: string): boolean =>
  [TITLE, LEADS_ON, MAY_END, INITIALS].some((pattern) => pattern.test(text));

const LINE_START = new RegExp(
  `(?:^|[\\n\\r\\u2028\\u2029])\\s*(?:(?:${LIST_MARKER}|#{1,6}|>+|[a-z]\\)|\\[[ x]\\])(?:\\s+|$))*$`,
  'u',
);
const QUOTES = '"\'`“”‘’„‚«»‹›';
const OPENING_QUOTE = new RegExp(`(?:^|[\\s([{=:—])[${QUOTES}]+$|[„‚「『]$`, 'u');
const FRENCH_CLOSING_QUOTE = /«[^»]*\s»$/u;
const CLOSINGS = new RegExp(`[\\s)\\]}）」』${QUOTES}]+$`, 'u');

const endsInOpeningQuote = (text: string): boolean =>
  OPENING_QUOTE.test(text) && !FRENCH_CLOSING_QUOTE.test(text);

/** Where in a sentence the word after `before` stands. */
export function placeAfter(before: string): Place {
  // A bracket opens no sentence of its own, so the text before it decides.
  const text = before.replace(/(?:[([{（¿¡]|[^\S\n\r\u2028\u2029])+$/u, '');
  if (LINE_START.test(text)) return 'start';
  if (endsInOpeningQuote(text)) return 'unclear';
  const end = text.replace(CLOSINGS, '');
  if (TITLE.test(end)) return 'name';
  if (LEADS_ON.test(end)) return 'inside';
  if (end.endsWith('..') || endsInAbbreviation(end)) return 'unclear';
  if (/\p{Sentence_Terminal}$/u.test(end)) return 'start';
  return /[\p{L}\p{M}\p{N}\p{Sc}%°&,;，、；،—–-]$|\p{L}[#+]+$/u.test(end) ? 'inside' : 'unclear';
}

const UNSPACED = `[${HAN_OR_KANA}${FULL_WIDTH}]`;
const TAKES_NO_SPACE_AFTER = new RegExp(
  [
    `(?:^|[\\s\\u200b([{¿¡/\\\\@_]|${UNSPACED}[${QUOTES}…—]*)$`,
    // A hyphen or a dash that is set close, and a sign that stands before its number or name.
    '[^\\s-][-—–]$|(?<![\\p{L}\\p{N}])[\\p{Sc}#]$',
    "(?<!\\p{L})(?:[cdjlmnst]|\\p{L}*qu)['’]$",
  ].join('|'),
  'iu',
);
const TAKES_NO_SPACE_BEFORE = new RegExp(
  `^(?:$|[\\s,;:!?…%)\\]}]|\\.(?![\\p{L}/]|\\./)|['’]s(?!\\p{L})|[${QUOTES}]+(?![\\p{L}\\p{N}¿¡${QUOTES}])|[${QUOTES}]*${UNSPACED})`,
  'u',
);

/** The space, if any, that belongs between two texts. French has one inside « » and before ? ! ; and :. */
export function spaceBetween(left: string, right: string, isFrench = false): string {
  const [end, start] = [left.slice(-REACH_CHARS), right.slice(0, REACH_CHARS)];
  if (TAKES_NO_SPACE_AFTER.test(end) || !/^\S/.test(start)) return '';
  if (/^«\s.*\p{L}/u.test(start) && !end.includes('»')) return ' ';
  if (isFrench && (end.endsWith('«') || /^[?!;:»]/.test(start))) return ' ';
  return endsInOpeningQuote(end) || TAKES_NO_SPACE_BEFORE.test(start) ? '' : ' ';
}

const FRENCH =
  /(?<![\p{L}'’])(?:(?:je|vous|nous|elle|est|et|pas|une|dans|avec|qui|oui|merci|bonjour)(?![\p{L}.])|(?:[cjln]|qu)['’]\p{L})/iu;
export const looksFrench = (text: string): boolean => FRENCH.test(text.replace(/\b(?:EST|ET|et al)\b/g, ''));

/** None is also a name, a month or a German noun, as "Will", "May" and the polite "Sie" are. */
const FUNCTION_WORDS = new Set(
  `a an the this that these those my your his her its our their some any all each every no not and or but so because
  if when while although though unless until since as than then also just of to in on at by for from with without about
  after before into over under between through during we you he she it they is are was were be been has have had does
  did do could would should which who what where why how there here please
  der die das den dem des ein eine einen einem einer und oder aber denn weil dass wenn ob als wie ich du er es wir mit
  von zu zum zur für auf aus bei nach vor über unter im am um bis nicht auch noch ist sind
  le la les un une et ou mais donc car que qui quand si je tu il elle nous vous ils elles de au aux à dans sur avec
  pour par sans ce cette ces ne
  el los las una y o pero porque cuando del con para por en sin yo lo se su
  os uma e mas com em na da dos eu ele ela nós não`.split(/\s+/),
);
/** "Los Angeles", "De Niro", "El Salvador". */
const OPENS_A_NAME = /^(?:el|l[aeo]s?|d[aeo]|dos|del) \p{Lu}/u;

/** Whether `text` begins with a word that has a capital only at the start of a sentence. */
export function isFunctionWord(text: string): boolean {
  const start = text.charAt(0).toLowerCase() + text.slice(1, 20);
  const word = /^\p{L}+(?=['’]\p{L}|,|\s|[.?!]?$)/u.exec(start)?.[0] ?? '';
  // A letter by itself is a label, as in "plan A".
  const isLabel = word.length === 1 && !/^. +\S/.test(start);
  return FUNCTION_WORDS.has(word) && !isLabel && !OPENS_A_NAME.test(start);
}
