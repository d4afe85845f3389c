// An embedding knows what a sentence is about, but hardly what it asks: "turn it on", "turn it off", "don't turn it
// on" and "I turned it on" all lie close together. These rules of English read what it misses.
import { readSpokenNumber } from '@saywire/protocol';

const words = (list: string): string[] => list.split(' ');

/** Each pair is the two ends of one scale: more, then less. */
const OPPOSITES = [
  [
    'on start begin enable activate resume continue keep play launch open wake unmute unpause show restore',
    'off stop end disable deactivate pause halt quit exit close shut kill cut cancel finish sleep mute silence hide',
  ],
  [
    'up raise increase louder higher more brighter brighten bigger larger enlarge warmer hotter faster boost maximize maximise top',
    'down lower decrease reduce quieter softer less dim dimmer darker smaller shrink cooler colder slower minimize minimise bottom',
  ],
  ['next forward forwards ahead skip', 'previous back backward backwards last rewind'],
  ['accept answer approve allow confirm yes', 'reject decline deny refuse ignore no'],
  ['add create new insert save keep', 'remove delete erase discard'],
  ['in', 'out'],
  ['left', 'right'],
  ['redo', 'undo'],
  ['arm', 'disarm'],
  ['lock', 'unlock'],
  ['upload', 'download'],
].map((ends) => ends.map(words));

const COURTESY_BEFORE =
  /^(?:(?:please|ok|okay|hey|now|so|and|just|um|uh|alright|kindly|let's|you can|go ahead and|(?:can|could|would|will) (?:you|we)|i(?: want| need|'d like| would like)(?: you)? to) )+/;
const COURTESY_AFTER = /(?: (?:please|thanks|thank you|for me|right now|now|a bit|a little))+$/;
const NEGATION =
  /^(?:no|avoid|hold off)\b|\b(?:not|never|dont|cannot|no (?:need|longer)|leave .+ alone)\b|n't\b/;
const QUESTION =
  /^(?:what|when|where|who|why|how|which|is|are|was|were|did|does|has|should|shall|can|could|will|would|(?:do|have) (?:i|you|we|they|it))\b/;
const STATEMENT =
  /^(?:i|you|he|she|it|we|they|the|a|an|my|your|his|her|our|their|this|that|these|those|there|someone|somebody|nobody|everyone|if)\b|^(?:\S+ ){1,3}(?:is|are|was|were|has|had)\b|^\S+ \w{2,}[^e ]ed\b/;
const STOPPING = /^(?:stop|cancel|end|quit|abort|finish|cease)\b/;
/** In "the lamp on the desk" it says where, and not which way. */
const PREPOSITION = /(?<!\b(?:turn|switch|put|power|flip|zoom|log|sign)) (?:on|in)(?= (?:the|my|this|a)\b)/g;

export interface Reading {
  /** In lower case, without punctuation or courtesies. */
  core: string;
  wordCount: number;
  mood: 'request' | 'question' | 'statement';
  isNegated: boolean;
  /** For each scale, the end that is named first: 0, 1, or undefined for neither. */
  ends: (number | undefined)[];
  numbers: string;
  words: string[];
}

function moodOf(core: string): Reading['mood'] {
  if (QUESTION.test(core)) return 'question';
  return STATEMENT.test(core) ? 'statement' : 'request';
}

function numbersIn(all: readonly string[]): string[] {
  const numbers: string[] = [];
  for (let at = 0; at < all.length; at++) {
    const spoken = readSpokenNumber(all, at);
    // In "wait a second" and "undo that first", an ordinal is no number.
    if (spoken && !spoken.isOrdinal) {
      numbers.push(String(spoken.value));
      at = spoken.end - 1;
    } else if (/^\d+$/.test(all[at]!)) numbers.push(all[at]!);
  }
  return numbers;
}

export function read(text: string): Reading {
  const plain = text.normalize('NFKC').toLowerCase().replaceAll('’', "'");
  const spaced = plain.match(/[\p{L}\p{M}\p{N}]+(?:'\p{L}+)*/gu)?.join(' ') ?? '';
  const core = spaced.replace(COURTESY_BEFORE, '').replace(COURTESY_AFTER, '');
  const all = words(core.replace(PREPOSITION, ''));
  const endOf = (scale: string[][]): number | undefined =>
    all.map((word) => scale.findIndex((end) => end.includes(word))).find((end) => end >= 0);
  return {
    core,
    wordCount: words(core).length,
    mood: moodOf(core),
    isNegated: NEGATION.test(core),
    ends: OPPOSITES.map(endOf),
    numbers: numbersIn(all).join(),
    words: all,
  };
}

/** As "unpin" does "pin", where the other does not say "unpin" too. */
const undoes = (one: Reading, other: Reading): boolean =>
  one.words.some(
    (word) =>
      !other.words.includes(word) && other.words.includes(/^(?:un|dis|de)(.{3,})/.exec(word)?.[1] ?? '?'),
  );

/** "Stop sharing" is against "share", though that word is on no scale. It is not against "pause" or "discard". */
const stops = (one: Reading, other: Reading): boolean =>
  STOPPING.test(one.core) && !STOPPING.test(other.core) && !other.ends.includes(1);

export const areOpposed = (one: Reading, other: Reading): boolean =>
  one.ends.some((end, scale) => end !== undefined && other.ends[scale] === 1 - end) ||
  [undoes, stops].some((isAgainst) => isAgainst(one, other) || isAgainst(other, one));

/** False if the line cannot be a way of saying the phrase, however alike their embeddings are. */
export function mayMean(line: Reading, phrase: Reading): boolean {
  return (
    line.wordCount <= 2 * phrase.wordCount + 4 &&
    (line.mood === phrase.mood || line.mood === 'request') &&
    line.isNegated === phrase.isNegated &&
    (!line.numbers || !phrase.numbers || line.numbers === phrase.numbers) &&
    !areOpposed(line, phrase)
  );
}
