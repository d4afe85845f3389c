import { readSpokenNumber } from '@saywire/protocol';
import { isFunctionWord, WEEKDAYS } from '../../english/function-words.js';
import { isPlural } from '../../english/parts-of-speech.js';
import type { Form } from '../../rule.js';
import { wordSet } from '../../words.js';
import { isUnitAt, MONEY_WORDS } from './amounts.js';
import { readTwoDigits, type Spoken } from './quantities.js';

const BEFORE_A_TIME = wordSet('by until till from to around before after about between');
const MAY_LEAD_TO_A_TIME = wordSet("is it's for and or say the");
export const AFTER_A_TIME = new Set([
  ...WEEKDAYS,
  ...wordSet(
    'today tomorrow tonight yesterday sharp next please work works suit suits instead okay eastern pacific central',
  ),
]);

interface Clock extends Form {
  hour: number;
  minute: number | undefined;
}

function readClock(keys: readonly string[], start: number): Clock | undefined {
  const hour = readSpokenNumber(keys.slice(start, start + 1));
  const minute = readTwoDigits(keys, start + 1);
  if (!hour || hour.isOrdinal || hour.value < 1 || hour.value > 19 || (minute?.value ?? 0) > 59)
    return undefined;
  const text = hour.value + (minute ? `:${String(minute.value).padStart(2, '0')}` : '');
  return { text, end: minute?.end ?? start + 1, hour: hour.value, minute: minute?.value };
}

function readMeridiem({ keys, words }: Spoken, at: number): Form | undefined {
  const key = keys[at] ?? '';
  if (/^[ap]$/.test(key) && keys[at + 1] === 'm') return { text: `${key.toUpperCase()}M`, end: at + 2 };
  // "Which one am I?"
  const isVerb = words[at]?.text === 'am' && keys[at + 1] === 'i' && at === 1;
  return /^[ap]\.?m$/.test(key) && !isVerb ? { text: words[at]!.text, end: at + 1 } : undefined;
}

function withMeridiem(spoken: Spoken, clock: Clock | undefined): Form | undefined {
  const meridiem = clock && clock.hour <= 12 && readMeridiem(spoken, clock.end);
  return meridiem ? { text: `${clock.text} ${meridiem.text}`, end: meridiem.end } : undefined;
}

/** "Four fifty" may be a price and "two twenty minute slots" a count, so the words around it must say that it is a time. */
function isTime(spoken: Spoken, { hour, minute, end }: Clock): boolean {
  const { keys, words, earlier } = spoken;
  if (minute === undefined || earlier.some((key) => MONEY_WORDS.has(key)) || isUnitAt(spoken, end))
    return false;
  const [before, next] = [earlier.at(-1) ?? '', keys[end]];
  const isDated =
    AFTER_A_TIME.has(next ?? '') || /^in the (?:morn|even|aftern)/.test(keys.slice(end).join(' '));
  const isRound = hour <= 12 && minute % 5 === 0;
  if (
    (before === 'at' || (isRound && BEFORE_A_TIME.has(before))) &&
    (!next || isFunctionWord(next) || isDated)
  )
    return true;
  const isUsual = isRound && (minute <= 30 || minute === 45);
  return isUsual && !isPlural(words[end]) && (isDated || MAY_LEAD_TO_A_TIME.has(before));
}

/** "Three thirty PM", "two to four PM", "at ten fifteen". */
export function readTime(spoken: Spoken): Form | undefined {
  const { keys } = spoken;
  // Whisper writes "330 p.m.".
  const [, hours, minutes] = /^([1-9]|1[0-2])([0-5]\d)$/.exec(keys[0]!) ?? [];
  if (minutes && readMeridiem(spoken, 1)) return { text: `${hours}:${minutes}`, end: 1 };
  const clock = readClock(keys, 0);
  if (!clock) return undefined;
  const link = keys[clock.end] ?? '';
  const until =
    /^(?:to|and|or|until|till)$/.test(link) && withMeridiem(spoken, readClock(keys, clock.end + 1));
  if (until) return { text: `${clock.text} ${link} ${until.text}`, end: until.end };
  return withMeridiem(spoken, clock) ?? (isTime(spoken, clock) ? clock : undefined);
}
