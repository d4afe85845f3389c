import type { TidyingMode } from '@saywire/protocol';
import { splitWords } from '../words.js';
import { findCorrections, type Correction } from './corrections.js';
import { findRespellings } from './names.js';
import { Reading, spelling } from './reading.js';

export interface Tidying {
  mode: TidyingMode;
  /** The cleaned text that the model was given. */
  input: string;
  output: string;
  language?: string | undefined;
  /** Dictionary terms and nearby text: what the model may take spellings from. */
  vocabulary?: readonly string[];
  snippets?: readonly string[];
}

/** What the checks share. */
export interface Comparison {
  mode: TidyingMode;
  keepsWording: boolean;
  input: Reading;
  output: Reading;
  language: string | undefined;
  snippets: readonly string[];
  corrections: Correction[];
  terms: ReadonlySet<string>;
  respellings: ReturnType<typeof findRespellings>;
}

export function compare({ mode, language, vocabulary = [], snippets = [], ...texts }: Tidying): Comparison {
  const [input, output] = [new Reading(texts.input), new Reading(texts.output)];
  const terms = new Set(vocabulary.flatMap(splitWords).flatMap((word) => spelling(word.key) || []));
  const keepsWording = mode === 'light' || mode === 'structured';
  const corrections = findCorrections(input.words);
  return {
    mode,
    keepsWording,
    input,
    output,
    language,
    snippets,
    corrections,
    terms,
    respellings: findRespellings(input, output, terms),
  };
}
