import type { Draft } from '@saywire/engine';
import type { Hotwords, HotwordState } from '@saywire/engine/toolkit';
import type { Activations } from '@saywire/graphs';
import { POSITIONS_PER_SECOND, type ModelSpec } from '../checkpoint/model-spec.js';
import type { EncodedAudio } from '../running/encoder-run.js';
import { chosenToken, type DecodedToken } from './decoded-token.js';
import { DraftGuesser } from './draft-guesser.js';
import { languageShares, likeliestLanguage, noSpeechProbability, type LanguageShares } from './language.js';
import { findLoop } from './loops.js';

/** Fast English needs 7 tokens a second, and scripts that are spelled byte by byte need several times that. */
const MOST_TOKENS_PER_SECOND = 30;
const SPARE_TOKENS = 16;

export interface Scores {
  candidates: Int32Array;
  probabilities: Float32Array;
  specialLogits: Float32Array;
}

/** What the decoder made of one fed token. */
export interface PassRow {
  token: number;
  keysValues: Activations;
  attention: Float32Array;
  /** Valid only for the rows that the feed asked to have scored. */
  scores(): Scores;
}

export interface Feed {
  tokens: readonly number[];
  scored: readonly number[];
  /** Only this pass is wanted, so the GPU's looping decoder need not make further tokens. */
  oneStep?: boolean;
}

/** What the decoder works on: it is fed and given the rows that come back, until it has an ending. */
export type Decoding = Pick<Sequence, 'audio' | 'cache' | 'feed' | 'ending' | 'accept'>;

export interface SequenceOptions {
  spec: ModelSpec;
  /** With more than one, the language is detected. */
  languages: readonly string[];
  languageHint?: string;
  /** Ends as soon as the language is known, with no text. */
  languageOnly?: boolean;
  task: 'transcribe' | 'translate';
  prompt: readonly number[];
  hotwords?: Hotwords;
  draft?: Draft;
  /** The most draft tokens to check in one pass. Those after a wrong one are wasted. */
  guessTokens: number;
}

function indexOfLargest(values: Float32Array): number {
  let best = 0;
  for (let i = 1; i < values.length; i++) if (values[i]! > values[best]!) best = i;
  return best;
}

/**
 * Greedy decoding of one line. It asks for its known tokens and a guess at the next ones to be fed, and takes the
 * rows that come back for as long as each was fed the token that it would have chosen itself. So a draft, a guessed
 * language and a GPU's own run of tokens all save passes, and none can change the text.
 */
export class Sequence {
  /** Keys and values of the tokens taken so far. */
  readonly cache: Activations[] = [];
  readonly tokens: DecodedToken[] = [];
  language: string;
  /** Without the hint's head start. Undefined if there was no choice. */
  languageShares: LanguageShares | undefined;
  noSpeechProbability = 0;
  ending: 'end' | 'loop' | 'cap' | undefined;
  feed: Feed;

  private readonly context: number[];
  private readonly startIndex: number;
  private readonly mostTokens: number;
  private readonly guesser: DraftGuesser;
  private hotwordState: HotwordState = [];

  constructor(
    readonly audio: EncodedAudio,
    private readonly options: SequenceOptions,
  ) {
    const { spec, languages, languageHint, draft, task } = options;
    const { tokens } = spec;
    this.language =
      [draft?.language, languageHint, 'en'].find((code) => code && languages.includes(code)) ?? languages[0]!;
    const prompt = options.prompt.slice(1 - spec.textPositions / 2);
    const before = prompt.length > 0 ? [tokens.previous, ...prompt] : [];
    const languageToken = tokens.languages[this.language];
    const orders = languageToken === undefined ? [] : [languageToken, tokens[task]];
    this.context = [...before, tokens.start, ...orders, tokens.noTimestamps];
    this.startIndex = before.length;
    const spokenAtMost = Math.ceil((MOST_TOKENS_PER_SECOND * audio.audioPositions) / POSITIONS_PER_SECOND);
    this.mostTokens = Math.min(spokenAtMost + SPARE_TOKENS, spec.textPositions - this.context.length);
    this.guesser = new DraftGuesser(draft?.tokens.filter((token) => token >= 0 && token < tokens.end) ?? []);
    this.feed = this.nextFeed();
  }

  accept(rows: Iterable<PassRow>): void {
    for (const row of rows) {
      const index = this.cache.length;
      if (this.ending || row.token !== this.context[index]) break;
      this.cache.push(row.keysValues);
      if (index === this.startIndex) this.readStart(row.scores());
      else if (index === this.context.length - 1) this.extend(row);
    }
    this.feed = this.nextFeed();
  }

  private nextFeed(): Feed {
    const taken = this.cache.length;
    const known = this.context.slice(taken);
    if (this.options.languageOnly)
      return { tokens: known.slice(0, this.startIndex + 1), scored: [this.startIndex], oneStep: true };
    const guess = this.guesser.guess(
      Math.min(this.options.guessTokens, this.mostTokens - this.tokens.length - 1),
    );
    const scored = Array.from({ length: guess.length + 1 }, (_, i) => known.length - 1 + i);
    if (taken <= this.startIndex) scored.unshift(this.startIndex - taken);
    return { tokens: [...known, ...guess], scored };
  }

  private readStart({ specialLogits }: Scores): void {
    const { spec, languages, languageHint, languageOnly } = this.options;
    if (languageOnly) this.ending = 'end';
    this.noSpeechProbability = noSpeechProbability(specialLogits, spec.tokens);
    if (languages.length < 2) return;
    this.languageShares = languageShares(specialLogits, spec.tokens, languages);
    this.language = likeliestLanguage(this.languageShares, languageHint).language;
    this.context[this.startIndex + 1] = spec.tokens.languages[this.language]!;
  }

  private extend(row: PassRow): void {
    const { candidates, probabilities } = row.scores();
    const choice = this.choose(candidates, probabilities);
    const id = candidates[choice]!;
    if (id >= this.options.spec.tokens.end) {
      this.ending = 'end';
      return;
    }
    this.tokens.push(chosenToken(id, probabilities[choice]!, row.attention, this.audio.audioPositions));
    this.context.push(id);
    this.guesser.follow(id);
    this.hotwordState = this.options.hotwords?.advance(this.hotwordState, id) ?? [];
    if (findLoop(this.tokens)) this.ending = 'loop';
    else if (this.tokens.length >= this.mostTokens) this.ending = 'cap';
  }

  private choose(candidates: Int32Array, probabilities: Float32Array): number {
    const { hotwords, spec } = this.options;
    const { end } = spec.tokens;
    // A hotword may replace another word, but never silence.
    const boosts = hotwords && candidates[0] !== end;
    return indexOfLargest(
      probabilities.map((probability, i) => {
        const token = candidates[i]!;
        // As in Whisper itself, a text is never empty. Whether there was speech is judged afterwards.
        if (token === end && this.tokens.length === 0) return -Infinity;
        return Math.log(probability) + (boosts ? hotwords.boost(this.hotwordState, token) : 0);
      }),
    );
  }
}
