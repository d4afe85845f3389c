import type { Recognition, RecognitionRequest } from '@saywire/engine';
import { joinPieces, languageOf, paraformerPieces, timeWords } from '@saywire/engine/toolkit';
import { LANGUAGES, samplesToSeconds, type Word } from '@saywire/protocol';
import type { Result } from './addon.js';
import type { Layout } from './layouts.js';

const BYTE_TOKEN = /^<0x([\dA-F]{1,2})>$/;
const unspaced = (text: string): string => text.replace(/\s/g, '');

/** A character outside the vocabulary comes as a token for each byte. The last of them is given the character. */
function joinBytes(tokens: readonly string[]): string[] {
  const decoder = new TextDecoder();
  return tokens.map((token) => {
    const byte = BYTE_TOKEN.exec(token)?.[1];
    return byte ? decoder.decode(Uint8Array.of(parseInt(byte, 16)), { stream: true }) : token;
  });
}

/** Turns sherpa-onnx's results into ours. */
export class ResultReader {
  /** A model that writes `onlyCapitals` has its text put in small letters. */
  constructor(
    private readonly layout: Pick<Layout, 'paraformerTokens' | 'wordTimes'>,
    private readonly languages: readonly string[],
    private readonly onlyCapitals: boolean,
  ) {}

  read(result: Result, request: RecognitionRequest, decodeMs: number): Recognition {
    const stats = { stageMs: { decode: decodeMs }, retries: [], batchSize: 1 };
    const text = this.cased(
      joinPieces(this.layout.paraformerTokens ? paraformerPieces(result.tokens) : [result]),
    );
    if (!text) return { text, stats };

    const probabilities = (result.ys_log_probs ?? result.ys_probs ?? []).map(Math.exp);
    const wantsWords = request.words && this.layout.wordTimes;
    return {
      text,
      language: this.namedLanguage(result) ?? languageOf(text, request, this.languages),
      confidence: probabilities.length
        ? probabilities.reduce((a, b) => a + b) / probabilities.length
        : undefined,
      words: wantsWords ? this.words(result, text, probabilities, request.pcm.length) : undefined,
      stats,
    };
  }

  namedLanguage({ lang }: Result): string | undefined {
    const named = /^<\|(\w+)\|>$/.exec(lang ?? '')?.[1];
    return named && LANGUAGES.includes(named) ? named : undefined;
  }

  private cased(text: string): string {
    return this.onlyCapitals ? text.toLowerCase() : text;
  }

  /** Undefined when the tokens do not spell the text, as with a vocabulary of bytes. */
  private words(result: Result, text: string, probabilities: number[], samples: number): Word[] | undefined {
    const { tokens, timestamps = [], durations = [] } = result;
    if (timestamps.length !== tokens.length) return undefined;
    const pieces = joinBytes(tokens).map((token, index) => ({
      text: this.cased(token),
      start: timestamps[index]!,
      end: durations[index] ? timestamps[index]! + durations[index] : undefined,
      confidence: probabilities[index],
    }));
    const words = timeWords(pieces, samplesToSeconds(samples));
    return unspaced(joinPieces(words)) === unspaced(text) ? words : undefined;
  }
}
