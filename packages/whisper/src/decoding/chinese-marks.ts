// Whisper writes most Chinese without punctuation. A punctuated prompt brings the marks back, but also changes and
// drops words. So the finished text is read again after such a prompt, and all that the model may do is add marks.
import type { SpeechSpans } from '@saywire/engine/toolkit';
import type { Activations } from '@saywire/graphs';
import { POSITIONS_PER_SECOND, type ModelSpec } from '../checkpoint/model-spec.js';
import type { Vocabulary } from '../checkpoint/vocabulary.js';
import type { EncodedAudio } from '../running/encoder-run.js';
import { pausesIn } from './coverage.js';
import { chosenToken, type DecodedToken } from './decoded-token.js';
import type { Decoding, Feed, PassRow } from './sequence.js';
import { groupWords } from './words.js';

/** "The meeting was held in Beijing this morning. Everyone gave their views." In both scripts, as the text may be. */
const PROMPT = '今天上午,會議在北京舉行。大家都提出了意见。';
/**
 * Marks that are one token each; the server widens the narrow ones. Text without marks makes the model expect none,
 * so a sentence ends on little evidence. It offers commas far more freely.
 */
const MARKS = [
  { marks: '。?!', leastProbability: 0.25 },
  { marks: '。?!,', leastProbability: 0.6 },
];
const ENDS_IN_MARK = /\p{P}\s*$/u;
/** How far a token's attention may lie on the wrong side of a pause. */
const SLACK_SECONDS = 0.1;

/** The places where a mark may go, as counts of tokens: between words with a pause between them, and at the end. */
function placesIn(text: readonly DecodedToken[], vocabulary: Vocabulary, speech: SpeechSpans = []): number[] {
  const words = groupWords(text, vocabulary);
  // A text that ends in a mark was written with punctuation.
  if (ENDS_IN_MARK.test(words.at(-1)?.text ?? '.')) return [];
  const pauses = pausesIn(speech);
  const timeOf = (index: number): number => text[index]!.focus / POSITIONS_PER_SECOND;
  let at = 0;
  return words.flatMap((word) => {
    at += word.tokens.length;
    const isAtPause = ([start, end]: readonly [number, number]): boolean =>
      end > timeOf(at - 1) - SLACK_SECONDS && start < timeOf(at) + SLACK_SECONDS;
    return !ENDS_IN_MARK.test(word.text) && (at === text.length || pauses.some(isAtPause)) ? at : [];
  });
}

/** Takes one pass of the decoder for each place where a mark may go. */
export class ChineseMarks implements Decoding {
  readonly cache: Activations[] = [];
  /** The text as far as it has been fed, with its marks. */
  readonly tokens: DecodedToken[] = [];
  ending: 'end' | undefined;
  feed: Feed = { tokens: [], scored: [] };

  private readonly places: number[];
  private fed = 0;

  constructor(
    readonly audio: EncodedAudio,
    { tokens, textPositions }: ModelSpec,
    private readonly vocabulary: Vocabulary,
    private readonly text: readonly DecodedToken[],
    speech?: SpeechSpans,
  ) {
    const orders = [tokens.start, tokens.languages.zh!, tokens.transcribe, tokens.noTimestamps];
    const context = [tokens.previous, ...vocabulary.encode(` ${PROMPT}`), ...orders];
    const places = placesIn(text, vocabulary, speech);
    this.places = context.length + text.length + places.length <= textPositions ? places : [];
    this.feedToNextPlace(context);
  }

  accept(rows: Iterable<PassRow>): void {
    let left = this.feed.tokens.length;
    for (const row of rows) {
      this.cache.push(row.keysValues);
      if (--left > 0) continue;
      const mark = this.markAfter(row);
      if (mark) this.tokens.push(mark);
      return this.feedToNextPlace(mark ? [mark.id] : []);
    }
  }

  /** The likeliest of the first group of marks that is likely enough as a whole. */
  private markAfter(row: PassRow): DecodedToken | undefined {
    const { candidates, probabilities } = row.scores();
    for (const { marks, leastProbability } of MARKS) {
      const isMark = (id: number): boolean => [...marks].includes(this.vocabulary.decode([id]));
      const probability = probabilities.reduce(
        (sum, one, i) => (isMark(candidates[i]!) ? sum + one : sum),
        0,
      );
      if (probability >= leastProbability)
        return chosenToken(candidates.find(isMark)!, probability, row.attention, this.audio.audioPositions);
    }
    return undefined;
  }

  private feedToNextPlace(first: readonly number[]): void {
    const place = this.places.shift();
    const next = this.text.slice(this.fed, place);
    this.tokens.push(...next);
    this.fed += next.length;
    const tokens = [...first, ...next.map(({ id }) => id)];
    this.feed = { tokens, scored: [tokens.length - 1], oneStep: true };
    if (place === undefined) this.ending = 'end';
  }
}
