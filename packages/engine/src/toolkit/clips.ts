// For hearing part of a line by itself, and putting the words that are found back on the line's clock.
import { secondsToSamples, type Word } from '@saywire/protocol';
import type { RecognitionRequest } from '../speech-engine.js';
import { speechWithin } from './coverage.js';

/** The audio between two seconds, as a line of its own. */
export const partOf = (request: RecognitionRequest, start: number, end: number): RecognitionRequest => ({
  ...request,
  lineKey: undefined,
  draft: undefined,
  pcm: request.pcm.subarray(secondsToSamples(start), secondsToSamples(end)),
  speech: request.speech && speechWithin(request.speech, start, end),
});

export function padWithSilence(pcm: Int16Array, secondsBefore: number, secondsAfter = 0): Int16Array {
  const padded = new Int16Array(pcm.length + secondsToSamples(secondsBefore + secondsAfter));
  padded.set(pcm, secondsToSamples(secondsBefore));
  return padded;
}

/** Moves words later, or with negative `seconds` earlier, but never to before the start. */
export const shiftWords = (words: readonly Word[], seconds: number): Word[] =>
  words.map((word) => ({
    ...word,
    start: Math.max(0, word.start + seconds),
    end: Math.max(0, word.end + seconds),
  }));
