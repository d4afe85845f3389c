// A growing line's state can go deaf: once its frozen frames have passed over a new voice, later ones follow suit,
// for a minute or more. So when speech keeps coming and no words do, the line goes on with a fresh state from there.
import type { RecognitionRequest } from '@saywire/engine';
import { shiftWords, speechBetween } from '@saywire/engine/toolkit';
import { samplesToSeconds, secondsToSamples, type Word } from '@saywire/protocol';
import { coverSpeech, firstSound, type Retry } from './cover-speech.js';

/** The model may hold back the last word or two, but not this much speech. */
const DEAF_SECONDS = 2;
/** Words that are this far behind the speaker no longer change, so a gap before them will still be there at release. */
const FROZEN_SECONDS = 2.5;

/** Turns audio into words on behalf of one request. */
export interface LineDecoder<State> {
  /** Whether the line may grow. */
  keep: boolean;
  /** The words of `pcm`, which begins with all that `state` has heard before. */
  grow(state: State, pcm: Int16Array): Promise<Word[]>;
  /** The words of a clip that is heard by itself. */
  hear(pcm: Int16Array): Promise<Word[]>;
  onRetry(): void;
}

/** One line's words, with whatever it takes for them to cover its speech. Each retry is paid for once. */
export class CoveredLine<State> {
  state: State;
  /** The sample at which `state` began, and the words before it. */
  private from = 0;
  private earlier: Word[] = [];
  /** A fresh state found nothing in the speech up to this second. */
  private triedUntil = 0;
  private readonly retried: Retry[] = [];

  constructor(private readonly create: () => State) {
    this.state = create();
  }

  async words(
    { pcm, speech = [], quality }: Pick<RecognitionRequest, 'pcm' | 'speech' | 'quality'>,
    { keep, grow, hear, onRetry }: LineDecoder<State>,
  ): Promise<Word[]> {
    const seconds = samplesToSeconds(pcm.length);
    const wordsFrom = async (state: State, from: number): Promise<Word[]> =>
      shiftWords(await grow(state, pcm.subarray(from)), samplesToSeconds(from));
    let words = [...this.earlier, ...(await wordsFrom(this.state, this.from))];

    const quietFrom = Math.max(words.at(-1)?.end ?? 0, this.triedUntil);
    if (keep && speechBetween(speech, quietFrom, seconds) >= DEAF_SECONDS) {
      onRetry();
      const [state, from] = [this.create(), secondsToSamples(firstSound(speech, quietFrom, seconds))];
      const found = await wordsFrom(state, from);
      this.triedUntil = seconds;
      if (found.length > 0) [this.state, this.from, this.earlier] = [state, from, words];
      words = [...words, ...found];
    }
    const until = quality === 'final' ? seconds : seconds - FROZEN_SECONDS;
    return coverSpeech(words, { pcm, speech, until, hear, retried: this.retried, onRetry });
  }
}
