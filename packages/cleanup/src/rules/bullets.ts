import { DETERMINERS } from '../english/function-words.js';
import type { RuleContext } from '../rule.js';
import { capitalise, runsOn, wordSet, type Word } from '../words.js';
import { startItem } from './numbered-lists.js';

interface Marker {
  index: number;
  length: number;
  /** It is more than the one word "bullet". */
  isPhrase: boolean;
  isSetOff: boolean;
}

const BEFORE_A_NOUN = wordSet('one first second third last per in of to on for with about as silver stray');
const AFTER_A_NOUN = wordSet(
  'is was says of about on in and or number one two three four five list lists format train trains hole holes wound wounds',
);

function markerAt(words: readonly Word[], index: number): Marker | undefined {
  const start = index + Number(/^(?:new|next)$/.test(words[index]!.key) && runsOn(words[index]!));
  if (!/^bullet(?:-?point)?$/.test(words[start]?.key ?? '')) return undefined;
  const hasPoint = runsOn(words[start]!) && words[start + 1]?.key === 'point';
  const end = start + 1 + Number(hasPoint);
  const [previous, last, first] = [words[index - 1]!, words[end - 1]!, words[end]];
  const isOwned = runsOn(previous) && (DETERMINERS.has(previous.key) || BEFORE_A_NOUN.has(previous.key));
  if (!first || isOwned || (runsOn(last) && (AFTER_A_NOUN.has(first.key) || /^\d+$/.test(first.key))))
    return undefined;
  const isPhrase = end - index > 1 || words[start]!.key !== 'bullet';
  return { index, length: end - index, isPhrase, isSetOff: !runsOn(previous) };
}

/** "Bullet point milk, bullet point eggs" becomes a list with dashes. */
export function formatBullets(words: Word[], { language }: RuleContext): Word[] {
  if (language !== 'en') return words;
  const markers: Marker[] = [];
  for (let index = 1; index < words.length; index++) {
    const marker = markerAt(words, index);
    if (marker) index += markers[markers.push(marker) - 1]!.length;
  }
  const isList =
    markers.length > 2 ||
    markers.some(({ isPhrase, isSetOff }) => isPhrase && isSetOff) ||
    (markers.length === 2 && markers.every(({ isPhrase, isSetOff }) => isPhrase || isSetOff));
  if (!isList) return words;
  const dropped = new Set<number>();
  markers.forEach(({ index, length }, at) => {
    startItem(words[index - 1]!, at === 0);
    words[index - 1]!.after += '- ';
    for (let offset = 0; offset < length; offset++) dropped.add(index + offset);
    capitalise(words[index + length]);
  });
  return words.filter((_, index) => !dropped.has(index));
}
