import { createHash, randomUUID } from 'node:crypto';
import {
  joinTexts,
  mainLanguage,
  textOf,
  type ErrorCode,
  type Line,
  type SaywireError,
} from '@saywire/protocol';
import { VERSION } from '@saywire/system';
import { timedWords, withoutPunctuation } from '../words.js';
import type { Listening } from './query.js';

const DEEPGRAM_CODES: Partial<Record<ErrorCode, string>> = {
  unauthorized: 'INVALID_AUTH',
  forbidden: 'INSUFFICIENT_PERMISSIONS',
  quota_exceeded: 'ASR_PAYMENT_REQUIRED',
  rate_limited: 'TOO_MANY_REQUESTS',
  too_many_streams: 'TOO_MANY_REQUESTS',
};

export function errorBody({
  code,
  message,
  status,
  requestId = randomUUID(),
}: SaywireError): Record<'err_code' | 'err_msg' | 'request_id', string> {
  const usual = status < 500 ? 'Bad Request' : 'INTERNAL_SERVER_ERROR';
  return { err_code: DEEPGRAM_CODES[code] ?? usual, err_msg: message, request_id: requestId };
}

export function describeModel(name: string): { uuid: string; info: object } {
  const hash = createHash('sha256').update(name).digest('hex');
  const uuid = hash.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5');
  return { uuid, info: { name, version: VERSION, arch: 'saywire' } };
}

export interface DeepgramWord {
  word: string;
  start: number;
  end: number;
  confidence: number;
  punctuated_word?: string;
  speaker?: number;
  language?: string;
}

export interface Alternative {
  transcript: string;
  confidence: number;
  words: DeepgramWord[];
  languages?: string[];
}

export function alternative(lines: readonly Line[], listening: Listening): Alternative {
  const { punctuated, detectsLanguage, options } = listening;
  const words = lines.flatMap((line) =>
    timedWords(line).map(({ text, start, end, confidence }) => ({
      word: withoutPunctuation(text).toLowerCase(),
      start,
      end,
      confidence,
      punctuated_word: punctuated ? text : undefined,
      speaker: options.speakers ? (line.speaker?.index ?? 0) : undefined,
      language: detectsLanguage ? line.language : undefined,
    })),
  );
  const language = detectsLanguage && mainLanguage(lines);
  return {
    transcript: punctuated ? textOf(lines) : joinTexts(words.map(({ word }) => word)),
    confidence: words.reduce((sum, word) => sum + word.confidence, 0) / (words.length || 1),
    words,
    languages: language ? [language] : undefined,
  };
}
