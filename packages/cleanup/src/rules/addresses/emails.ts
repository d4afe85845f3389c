import { isFiniteVerb, isUsually } from '../../english/parts-of-speech.js';
import type { Form } from '../../rule.js';
import { isCapitalised, runsOn, wordSet } from '../../words.js';
import { DOMAIN_ENDINGS } from './address-words.js';
import { chainFrom, endingOf, hostAt, signAt, type Text } from './parts.js';

const ABOUT_MAIL =
  /^(?:e-?mail|mail|address|writ|wrote|sen[dt]|contact|reach|b?cc$|copy|forward|invite|reply|message)/;
const BEFORE_A_MAILBOX = wordSet(
  "to is at from cc bcc and or it's use email e-mail mail contact copy invite address",
);
const MAILBOXES = wordSet(
  'support info sales admin help hello contact billing office press jobs careers team hr security noreply',
);
const BEFORE_A_SITE = wordSet(
  'up out online available here there more now look work live shop order register apply details sign log',
);
const MAIL_HOSTS = /^(?:gmail|googlemail|outlook|hotmail|yahoo|icloud|proton(?:mail)?|fastmail|gmx|aol|qq)\./;
const REACH_WORDS = 8;

/** English "at" also says where something is: "the guide is at example.org", "she works at example.com". */
function isMailbox({ words, lists }: Text, start: number, name: Form, domain: string): boolean {
  const [previous, first] = [words[start - 1]!, words[start]!];
  if (/[._\d]/.test(name.text) || name.end > start + 1) return true;
  if (lists.smallWords.has(first.key) || (runsOn(previous) && !BEFORE_A_MAILBOX.has(previous.key)))
    return false;
  const isAboutMail = words
    .slice(Math.max(1, start - REACH_WORDS), start)
    .some(({ key }) => ABOUT_MAIL.test(key));
  if (MAILBOXES.has(first.key)) return isAboutMail || previous.key !== 'to' || !isUsually(first, 'verb');
  if (isFiniteVerb(first) || BEFORE_A_SITE.has(first.key) || /^[a-z]+(?:ed|ing)$/.test(first.text))
    return false;
  const isName = isCapitalised(first) && runsOn(previous);
  return isAboutMail || isName || !previous.text || MAIL_HOSTS.test(domain);
}

/** What stands before the at sign. "To Jane Doe at" runs the two names together. */
function nameAt(text: Text, start: number): Form | undefined {
  const [previous, first, second] = text.words.slice(start - 1, start + 2);
  const areNames = [first, second].every(
    (word) => word && isCapitalised(word) && /^\p{L}{2,}$/u.test(word.key),
  );
  const isFullName = areNames && runsOn(first!) && /^(?:to|is|at)$/.test(previous!.key);
  return isFullName
    ? { text: first!.text + second!.text, end: start + 2 }
    : chainFrom(text, start, '._-').at(-1);
}

/** A company's name may be heard as two words. */
function domainAt(text: Text, start: number): Form | undefined {
  const { words, lists } = text;
  const whole = hostAt(text, start, true);
  const [first, second] = [words[start], words[start + 1]];
  if (whole || !first || !second || !runsOn(first) || !/^[a-z]+$/.test(first.key)) return whole;
  const isSplit =
    (first.key === 'my' || !lists.smallWords.has(first.key)) && !lists.smallWords.has(second.key);
  const rest = isSplit && hostAt(text, start + 1, false);
  return rest ? { ...rest, text: first.key + rest.text } : undefined;
}

export function readEmail(text: Text, start: number): Form | undefined {
  const name = nameAt(text, start);
  if (!name) return undefined;
  // The recogniser wrote a part of it: "jane dot doe@example.com".
  if (name.text.includes('@'))
    return name.end > start + 1 && DOMAIN_ENDINGS.has(endingOf(name))
      ? { ...name, text: name.text.toLowerCase() }
      : undefined;
  const sign = signAt(text, name.end);
  const domain = sign?.text === '@' && domainAt(text, sign.end);
  if (!domain || /^www\.|\//i.test(domain.text) || signAt(text, domain.end)?.text === '/') return undefined;
  const isSign = text.language !== 'en' || sign.end > name.end + 1;
  const address = `${name.text}@${domain.text}`.toLowerCase();
  return isSign || isMailbox(text, start, name, domain.text.toLowerCase())
    ? { text: address, end: domain.end }
    : undefined;
}
