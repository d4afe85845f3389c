// E-mail addresses, URLs and file names: "support at example dot com", "report dot PDF".
import { NUMBER_WORDS } from '@saywire/protocol';
import { isFiniteVerb, isUsually } from '../../english/parts-of-speech.js';
import { isForCode, writeForms, type Form, type RuleContext } from '../../rule.js';
import {
  endsSentence,
  isCapitalised,
  isPhraseAt,
  isUnmarked,
  isUnspaced,
  runsOn,
  wordSet,
  type Word,
} from '../../words.js';
import {
  ADDRESS_WORDS,
  DOMAIN_ENDINGS,
  FILE_ENDINGS,
  WORDLIKE_FILE_ENDINGS,
  type AddressWords,
} from './address-words.js';
import { readDigits } from './quantities.js';

const MOST_PARTS = 12;

interface Text {
  words: readonly Word[];
  language: string;
  lists: AddressWords;
}

/** A sign that is said at `at`. The recogniser may have put a comma before or after it. */
function signAt({ words, lists }: Text, at: number): Form | undefined {
  const key = words[at]?.key;
  const found = key && lists.signs.find(({ phrase }) => phrase[0] === key && isPhraseAt(words, at, phrase));
  if (!found) return undefined;
  const end = at + found.phrase.length;
  return /^,? ?$/.test(words[at - 1]!.after) && isUnmarked(words[end - 1]!)
    ? { text: found.sign, end }
    : undefined;
}

/** One word, or letters that are spelled, with any number that follows. */
function labelAt(text: Text, start: number): Form | undefined {
  const { words, language } = text;
  const first = words[start];
  if (!first || isUnspaced(first) || /[\s']/.test(first.text) || signAt(text, start)) return undefined;
  let end = start + 1;
  const isLetter = (at: number): boolean => words[at]?.key.length === 1 && !isUnspaced(words[at]!);
  while (end < start + 20 && isLetter(end - 1) && isLetter(end) && runsOn(words[end - 1]!)) end++;
  const isNumber = language === 'en' && NUMBER_WORDS.get('en')!.has(first.key) && first.key !== 'one';
  if (isNumber) end = start;
  const letters = words
    .slice(start, end)
    .map((word) => (end - start > 1 ? word.key : word.text))
    .join('');
  const following = words.slice(end, end + 8);
  const count = following.findIndex((word) => !runsOn(word)) + 1 || following.length;
  const keys =
    end === start || runsOn(words[end - 1]!) ? following.slice(0, count).map(({ key }) => key) : [];
  const digits = /^\d+$/.test(keys[0] ?? '')
    ? { text: keys[0]!, end: 1 }
    : language === 'en'
      ? readDigits(keys, 0)
      : undefined;
  const belongs = digits && (end === start || signAt(text, end + digits.end) || /^m[p4]$/i.test(letters));
  return belongs ? { text: letters + digits.text, end: end + digits.end } : { text: letters, end };
}

/** The labels from `start` on with `signs` between them: first one label, then two, and so on. */
function chainFrom(text: Text, start: number, signs: string): Form[] {
  const chain: Form[] = [];
  for (let at = start, written = '', label; chain.length < MOST_PARTS && (label = labelAt(text, at));) {
    chain.push({ text: written + label.text, end: label.end });
    const sign = signAt(text, label.end);
    if (!sign || !signs.includes(sign.text)) break;
    [written, at] = [written + label.text + sign.text, sign.end];
  }
  return chain;
}

const endingOf = ({ text }: Form): string => /\.([^./@_-]+)$/.exec(text)?.[1]?.toLowerCase() ?? '';
const ABOUT_DOT_COMS =
  /^(?:bubble|boom|bust|crash|era|compan|start-?up|day|stock|millionaire|domain|business|firm)/;

function hostAt(text: Text, start: number, isSure: boolean): Form | undefined {
  const { words, lists } = text;
  return chainFrom(text, start, '.-').findLast((host, at) => {
    const ending = endingOf(host);
    const last = words[host.end - 1]!;
    if (!DOMAIN_ENDINGS.has(ending)) return false;
    if (isSure || at === 0 || /^www\./i.test(host.text)) return true;
    const endsClause = !isUnmarked(last) || !words[host.end] || !!signAt(text, host.end);
    if (lists.wordlikeEndings.has(ending) && !endsClause) return false;
    return endsClause || !ABOUT_DOT_COMS.test(words[host.end]!.key);
  });
}

function readUrl(text: Text, start: number): Form | undefined {
  const { words } = text;
  const scheme = labelAt(text, start);
  let [prefix, at] = ['', start];
  if (scheme && /^https?$/i.test(scheme.text)) {
    at = scheme.end;
    for (let sign, left = 3; left-- && (sign = signAt(text, at)) && ':/'.includes(sign.text);) at = sign.end;
    if (at === scheme.end) return undefined;
    prefix = `${scheme.text}://`;
  }
  const host =
    words[at]?.key === 'localhost' ? { text: 'localhost', end: at + 1 } : hostAt(text, at, prefix !== '');
  if (!host) return undefined;
  let url = { text: (prefix + host.text).toLowerCase(), end: host.end };
  for (const [wanted, signs] of [
    [':', ''],
    ['/', '/.-_'],
  ] as const) {
    const sign = signAt(text, url.end);
    const part = sign?.text === wanted && chainFrom(text, sign.end, signs).at(-1);
    if (part && (wanted === '/' || /^\d+$/.test(part.text)))
      url = { text: url.text + wanted + part.text.toLowerCase(), end: part.end };
  }
  return url.end > start + 1 ? url : undefined;
}

const MAIL_CUES =
  /^(?:e-?mail\w*|mail\w*|address|write|writing|wrote|send\w*|sent|contact|reach|cc|bcc|copy|forward\w*|invite|reply|message)$/;
const MAILBOXES = wordSet(
  'support info sales admin help hello contact billing office press jobs careers team hr security noreply',
);
const MAIL_HOSTS = /^(?:gmail|googlemail|outlook|hotmail|yahoo|icloud|proton(?:mail)?|fastmail|gmx|aol|qq)\./;

/** English "at" also says where something is: "the guide is at example.org", "she works at example.com". */
function isMailbox({ words, lists }: Text, start: number, name: Form, host: string): boolean {
  const [previous, first] = [words[start - 1]!, words[start]!];
  if (/[._\d]/.test(name.text) || name.end > start + 1) return true;
  const isIntroduced =
    !runsOn(previous) ||
    /^(?:to|is|at|from|cc|bcc|and|or|it's|use|e-?mail|mail|contact|copy|invite|address)$/.test(previous.key);
  if (lists.smallWords.has(first.key) || !isIntroduced) return false;
  const isAsked = words.slice(Math.max(1, start - 8), start).some(({ key }) => MAIL_CUES.test(key));
  if (MAILBOXES.has(first.key)) return isAsked || previous.key !== 'to' || !isUsually(first, 'verb');
  if (
    isFiniteVerb(first) ||
    /^(?:up|out|online|available|here|there|more|now|look|work|live|shop|order|register|apply|details|sign|log)$/.test(
      first.key,
    ) ||
    /(?:ed|ing)$/.test(first.text)
  )
    return false;
  return isAsked || MAIL_HOSTS.test(host) || isCapitalised(first) === runsOn(previous) || !previous.text;
}

function readEmail(text: Text, start: number): Form | undefined {
  const { words, language, lists } = text;
  let name = chainFrom(text, start, '._-').at(-1);
  // "To John Smith at …"
  const [previous, second] = [words[start - 1]!, words[start + 1]];
  if (
    name?.end === start + 1 &&
    second &&
    runsOn(words[start]!) &&
    /^(?:to|is|at)$/.test(previous.key) &&
    [words[start]!, second].every((word) => isCapitalised(word) && !word.key.includes("'"))
  )
    name = { text: name.text + second.text, end: start + 2 };
  if (!name) return undefined;
  const sign = name.text.includes('@') ? { text: '', end: start } : signAt(text, name.end);
  if (!sign || (sign.text !== '@' && sign.text !== '')) return undefined;
  if (sign.text === '')
    return name.end > start + 1 && DOMAIN_ENDINGS.has(endingOf(name))
      ? { ...name, text: name.text.toLowerCase() }
      : undefined;
  // A company's name may be heard as two words.
  const split = words[sign.end];
  const mayBeSplit =
    !!split &&
    runsOn(split) &&
    /^[a-z]+$/.test(split.key) &&
    (split.key === 'my' || !lists.smallWords.has(split.key));
  const whole = hostAt(text, sign.end, true);
  const host = whole ?? (mayBeSplit ? hostAt(text, sign.end + 1, false) : undefined);
  if (!host || host.text.includes('/') || /^www\./i.test(host.text) || signAt(text, host.end)?.text === '/')
    return undefined;
  if (!whole && lists.smallWords.has(words[sign.end + 1]!.key)) return undefined;
  const domain = ((whole ? '' : split!.key) + host.text).toLowerCase();
  const isSure = language !== 'en' || sign.end > name.end + 1;
  return isSure || isMailbox(text, start, name, domain)
    ? { text: `${name.text.toLowerCase()}@${domain}`, end: host.end }
    : undefined;
}

function readFileName(text: Text, start: number): Form | undefined {
  const { words } = text;
  const file = chainFrom(text, start, '._-/').findLast((name, at) => {
    const ending = endingOf(name);
    const isSure =
      !WORDLIKE_FILE_ENDINGS.has(ending) ||
      !runsOn(words[name.end - 1]!) ||
      at > 1 ||
      /^(?:and|for|in|to|file)$/.test(words[name.end]!.key);
    return at > 0 && FILE_ENDINGS.has(ending) && isSure;
  });
  if (!file) return undefined;
  const name = file.text.slice(0, -endingOf(file).length);
  const isSentenceCapital =
    endsSentence(words[start - 1]!) && /^\p{Lu}\p{Ll}/u.test(name) && endingOf(file) !== 'js';
  return { ...file, text: (isSentenceCapital ? name.toLowerCase() : name) + endingOf(file) };
}

export function writeAddresses(words: Word[], { language = '', appKind, skipped }: RuleContext): Word[] {
  const lists = ADDRESS_WORDS.get(language);
  if (!lists) return words;
  const text = { words, language, lists };
  const firstWords = new Set(lists.signs.map(({ phrase }) => phrase[0]));
  if (!words.some(({ key }) => firstWords.has(key))) return words;
  // There a file's name may be part of a path, which the rule for code reads.
  const isCode = language === 'en' && isForCode(appKind) && !skipped.has('code');
  return writeForms(words, (index) => {
    const { key, writtenBy } = words[index]!;
    const isSpelled = key.length === 1 && words[index + 1]?.key.length === 1;
    const isMailbox =
      key === 'me' && signAt(text, index + 1)?.text === '@' && /^(?:is|at)$/.test(words[index - 1]!.key);
    if (writtenBy === 'snippet' || (lists.smallWords.has(key) && !isSpelled && !isMailbox)) return undefined;
    return readEmail(text, index) ?? readUrl(text, index) ?? (isCode ? undefined : readFileName(text, index));
  });
}
