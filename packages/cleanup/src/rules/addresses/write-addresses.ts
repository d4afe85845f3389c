// E-mail addresses, URLs and file names: "support at example dot com", "report dot PDF".
import { isForCode } from '@saywire/protocol';
import { writeForms, type Form, type RuleContext } from '../../rule.js';
import { endsSentence, runsOn, wordSet, type Word } from '../../words.js';
import { ADDRESS_WORDS, FILE_ENDINGS, WORDLIKE_FILE_ENDINGS } from './address-words.js';
import { readEmail } from './emails.js';
import { chainFrom, endingOf, hostAt, labelAt, signAt, type Text } from './parts.js';

/** "H T T P S colon slash slash". */
function schemeAt(text: Text, start: number): Form | undefined {
  const name = labelAt(text, start);
  if (!name || !/^https?$/i.test(name.text)) return undefined;
  let { end } = name;
  for (const wanted of '://') {
    const sign = signAt(text, end);
    if (sign?.text === wanted) end = sign.end;
  }
  return end > name.end ? { text: `${name.text}://`, end } : undefined;
}

/** The address with what follows its next sign, if that sign is `wanted` and what follows fits. */
function extended(text: Text, address: Form, wanted: string, signs: string, fits: RegExp): Form {
  const sign = signAt(text, address.end);
  const part = sign?.text === wanted && chainFrom(text, sign.end, signs).at(-1);
  return part && fits.test(part.text) ? { text: address.text + wanted + part.text, end: part.end } : address;
}

function readUrl(text: Text, start: number): Form | undefined {
  const scheme = schemeAt(text, start);
  const at = scheme?.end ?? start;
  const host =
    text.words[at]?.key === 'localhost' ? { text: 'localhost', end: at + 1 } : hostAt(text, at, !!scheme);
  if (!host) return undefined;
  const url = extended(text, extended(text, host, ':', '', /^\d+$/), '/', '/.-_', /./);
  return url.end > start + 1 ? { ...url, text: ((scheme?.text ?? '') + url.text).toLowerCase() } : undefined;
}

const AFTER_A_FILE = wordSet('and for in to file');

function readFileName(text: Text, start: number): Form | undefined {
  const { words } = text;
  const file = chainFrom(text, start, '._-/').findLast((name, signs) => {
    const ending = endingOf(name);
    const endsName = !runsOn(words[name.end - 1]!) || AFTER_A_FILE.has(words[name.end]?.key ?? '');
    return (
      signs > 0 && FILE_ENDINGS.has(ending) && (!WORDLIKE_FILE_ENDINGS.has(ending) || endsName || signs > 1)
    );
  });
  if (!file) return undefined;
  const ending = endingOf(file);
  const name = file.text.slice(0, -ending.length);
  // "Node.js" is a product.
  const hasSentenceCapital =
    endsSentence(words[start - 1]!) && /^\p{Lu}\p{Ll}/u.test(name) && ending !== 'js';
  return { ...file, text: (hasSentenceCapital ? name.toLowerCase() : name) + ending };
}

export function writeAddresses(words: Word[], { language = '', appKind, skipped }: RuleContext): Word[] {
  const lists = ADDRESS_WORDS.get(language);
  const signWords = new Set(lists?.signs.map(({ phrase }) => phrase[0]));
  if (!lists || !words.some(({ key }) => signWords.has(key))) return words;
  const text = { words, language, lists };
  // There a file's name may be part of a path, which the rule for code reads.
  const isCode = language === 'en' && isForCode(appKind) && !skipped.has('code');
  return writeForms(words, (index) => {
    const { key, writtenBy } = words[index]!;
    const isSpelled = key.length === 1 && words[index + 1]?.key.length === 1;
    if (writtenBy === 'snippet' || (lists.smallWords.has(key) && !isSpelled)) return undefined;
    return readEmail(text, index) ?? readUrl(text, index) ?? (isCode ? undefined : readFileName(text, index));
  });
}
