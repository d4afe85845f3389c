import { createRequire } from 'node:module';
import { normaliseEnglish } from './english.js';

/** Languages written without spaces, which are scored by character. */
const UNSPACED = new Set(['zh', 'yue', 'ja', 'th', 'lo', 'my', 'km']);

export interface ScoringOptions {
  /** Count a Traditional character against its Simplified form as an error. */
  keepScript?: boolean;
}

let converter: ((text: string) => string) | undefined;

/** Whisper picks either script for Mandarin, and the choice says nothing about what it heard. */
function toSimplified(text: string): string {
  if (!converter) {
    const { Converter } = createRequire(import.meta.url)('opencc-js/t2cn') as typeof import('opencc-js');
    converter = Converter({ from: 'tw', to: 'cn' }) as (text: string) => string;
  }
  return converter(text);
}

/** The units that are scored, separated by single spaces: words, or characters where words have no spaces. */
export function normalise(text: string, language = 'en', { keepScript }: ScoringOptions = {}): string {
  const spoken = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\[[^[\]]*\]|<[^<>]*>|\([^()]*\)/g, ' ');
  if (language === 'en') return normaliseEnglish(spoken);
  const isChinese = language === 'zh' || language === 'yue';
  const unit = UNSPACED.has(language) ? /[\p{L}\p{N}]\p{M}*/gu : /[\p{L}\p{N}\p{M}]+/gu;
  return (isChinese && !keepScript ? toSimplified(spoken) : spoken).match(unit)?.join(' ') ?? '';
}

export const scoredWords = (text: string, language?: string, options?: ScoringOptions): string[] =>
  normalise(text, language, options).split(' ').filter(Boolean);
