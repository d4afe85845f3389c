import { DETERMINERS, isFunctionWord } from '../english/function-words.js';
import type { RuleContext } from '../rule.js';
import { capitalise, runsOn, type Word } from '../words.js';
import { startItem } from './numbered-lists.js';

interface Marker {
  index: number;
  length: number;
  /** It could hardly be anything else, even as the only one. */
  isSure: boolean;
}

function markerAt(words: readonly Word[], index: number): Marker | undefined {
  const start = index + Number(/^(?:new|next)$/.test(words[index]!.key) && runsOn(words[index]!));
  if (!/^bullet(?:-?point)?$/.test(words[start]?.key ?? '')) return undefined;
  const hasPoint = runsOn(words[start]!) && words[start + 1]?.key === 'point';
  const end = start + 1 + Number(hasPoint);
  const [previous, last, first] = [words[index - 1]!, words[end - 1]!, words[end]];
  const isNoun =
    (runsOn(previous) &&
      (DETERMINERS.has(previous.key) ||
        /^(?:one|first|second|third|last|per|in|of|silver|stray)$/.test(previous.key))) ||
    (runsOn(last) &&
      /^(?:is|was|says|of|about|on|in|and|or|number|one|two|three|four|five|\d+|lists?|format|trains?|holes?|wounds?)$/.test(
        first?.key ?? '',
      ));
  const isSure = !runsOn(previous) && (end - index > 1 || words[start]!.key !== 'bullet');
  return first &&
    !isNoun &&
    !(
      runsOn(last) &&
      runsOn(previous) &&
      isFunctionWord(previous.key) &&
      previous.key !== 'and' &&
      !/^(?:are|is|do)$/.test(previous.key)
    )
    ? { index, length: end - index, isSure }
    : undefined;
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
    markers.some(({ isSure }) => isSure) ||
    (markers.length > 1 &&
      markers.every(({ index, length }) => length > 1 || !runsOn(words[index - 1]!) || markers.length > 2));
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
