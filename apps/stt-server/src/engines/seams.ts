// Long speech is heard in parts, and a model ends every part with a full stop and begins it with a capital. So each
// part is heard a little way into the next, and at the seam the earlier part, which heard both sides, is believed.
import type { Recognition } from '@saywire/engine';
import { HAN_OR_KANA, lettersOf, ROUGH_WORD, secondsToSamples, type Word } from '@saywire/protocol';

/** How much of the next part's speech a part hears: a few words, the last of which may be cut short. */
export const LOOK_AHEAD_SAMPLES = secondsToSamples(1);
/**
 * The last part of that is not marked as speech. A model may well leave a scrap of a sentence out, and must not be
 * made to try again for it.
 */
export const OPTIONAL_SAMPLES = secondsToSamples(0.75);

/** Two readings of one word begin within this many seconds of each other, or the larger figure if times are guessed. */
const SAME_MOMENT_SECONDS = { timed: 0.6, guessed: 2 };
/** A run of this many shared words is no accident. */
const SURE_RUN = 3;
const STARTS_UNSPACED = new RegExp(`^[${HAN_OR_KANA}]`, 'u');

export interface TextWord extends Word {
  /** Whether a space comes before it. */
  spaced: boolean;
  /** The engine gave no times, so these follow from the word's place in the text. */
  guessed?: boolean;
}

/** The result's own words, moved by `offset` seconds. Undefined if it has none, or if they do not spell its text. */
export function timedWords(
  { text, words }: Pick<Recognition, 'text' | 'words'>,
  offset: number,
): TextWord[] | undefined {
  if (!text) return [];
  let rest = text;
  const found: TextWord[] = [];
  for (const word of words ?? []) {
    const trimmed = rest.trimStart();
    if (!trimmed.startsWith(word.text)) return undefined;
    const spaced = found.length > 0 ? trimmed !== rest : !STARTS_UNSPACED.test(text);
    found.push({ ...word, start: word.start + offset, end: word.end + offset, spaced });
    rest = trimmed.slice(word.text.length);
  }
  return rest.trim() ? undefined : found;
}

/** Spreads a text evenly over the seconds in which it was spoken. */
export function guessedWords(text: string, from: number, to: number): TextWord[] {
  const time = (index: number): number => from + ((to - from) * index) / text.length;
  return [...text.matchAll(ROUGH_WORD)].map(({ 0: word, index }) => ({
    text: word,
    start: time(index),
    end: time(index + word.length),
    confidence: 1,
    spaced: index > 0 ? /\s/.test(text[index - 1]!) : !STARTS_UNSPACED.test(text),
    guessed: true,
  }));
}

/** Their text, with spaces only where the engine wrote them. */
export const spacedText = (words: readonly TextWord[]): string =>
  words.map(({ text, spaced }, index) => (spaced && index > 0 ? ` ${text}` : text)).join('');

export const plainWords = (words: readonly TextWord[]): Word[] =>
  words.map(({ text, start, end, confidence }) => ({ text, start, end, confidence }));

export const middleOf = ({ start, end }: Word): number => (start + end) / 2;

/** The marks after a word's last letter. */
const ENDING = /[^\p{L}\p{N}\p{M}]*$/u;

/** The places in `earlier` and `later` of the first word that both heard. */
function findAnchor(
  earlier: readonly TextWord[],
  later: readonly TextWord[],
  cut: number,
): [number, number] | undefined {
  let best: { at: [number, number]; score: number } | undefined;
  const guessed = earlier.at(-1)?.guessed || later[0]?.guessed;
  const reach = SAME_MOMENT_SECONDS[guessed ? 'guessed' : 'timed'];
  for (let i = earlier.length - 1; i >= 0 && earlier[i]!.end > cut - reach; i--) {
    for (let j = 0; j < later.length && later[j]!.start <= earlier[i]!.start + reach; j++) {
      const distance = Math.abs(earlier[i]!.start - later[j]!.start);
      let run = 0;
      const same = (a?: Word, b?: Word): boolean =>
        !!a && !!b && !!lettersOf(a.text) && lettersOf(a.text) === lettersOf(b.text);
      while (run < SURE_RUN && same(earlier[i + run], later[j + run])) run++;
      if (run === 0 || distance > reach) continue;
      // A word beside a pause may have been timed on its other side.
      let back = 0;
      while (same(earlier[i - back - 1], later[j - back - 1])) back++;
      // If the earlier part skipped the words before this one, they must come from the later. Only real times show that.
      if (j > back && !guessed && !((earlier[i - back - 1]?.end ?? -Infinity) > cut)) continue;
      const score = run + back - (j - back) / SURE_RUN ** 2 - distance / reach;
      if (!best || score > best.score) best = { at: [i - back, j - back], score };
    }
  }
  return best?.at;
}

/**
 * Joins the words of two parts. `earlier` runs on past `cut`, the second at which `later` begins. No word is lost
 * or doubled.
 */
export function sew(earlier: readonly TextWord[], later: readonly TextWord[], cut: number): TextWord[] {
  // What only the earlier part heard is better kept than lost.
  if (later.length === 0) return [...earlier];
  const anchor = findAnchor(earlier, later, cut);
  if (anchor) {
    const [i, j] = anchor;
    const [first, second] = [earlier[i]!, later[j]!];
    const text = first.text.replace(ENDING, '') + ENDING.exec(second.text)![0];
    return [...earlier.slice(0, i), { ...second, text, spaced: first.spaced }, ...later.slice(j + 1)];
  }
  const count = earlier.findLastIndex((word) => middleOf(word) < cut) + 1;
  const [opening, ...rest] = later as [TextWord, ...TextWord[]];
  const goesOn = count > 0 && /^\p{Ll}/u.test(earlier[count]?.text ?? '');
  const text = goesOn
    ? opening.text.replace(/^\p{Lu}(?=\p{Ll})/u, (letter) => letter.toLowerCase())
    : opening.text;
  return [...earlier.slice(0, count), { ...opening, text }, ...rest];
}
