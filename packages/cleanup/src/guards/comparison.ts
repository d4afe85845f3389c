import type { TidyingMode } from '@saywire/protocol';
import type { CleanUpOptions } from '../clean-up.js';
import { splitWords } from '../words.js';
import { findCorrections, type Correction } from './corrections.js';
import { findRespellings } from './names.js';
import { Reading, spelling } from './reading.js';

export interface Tidying extends CleanUpOptions {
  mode: TidyingMode;
  /** The cleaned text that the model was given. */
  input: string;
  output: string;
  /** The text as it was recognised, which shows what the rules wrote. */
  heard?: string;
  /** Whether the user has told the model how to write here. */
  hasStyle?: boolean;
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

export const termsOf = (vocabulary: readonly string[] = []): Set<string> =>
  new Set(vocabulary.flatMap(splitWords).flatMap((word) => spelling(word.key) || []));

/** Whether the output only proposes changes to the rules' text, each of which is judged again. */
export const isProposal = ({ mode, hasStyle }: Tidying): boolean => mode === 'light' && !hasStyle;

export function compare(tidying: Tidying): Comparison {
  const { mode, language, vocabulary, snippets = [] } = tidying;
  const [input, output] = [new Reading(tidying.input), new Reading(tidying.output)];
  const terms = termsOf(vocabulary);
  const keepsWording = mode === 'light' || mode === 'structured';
  const corrections = findCorrections(input.words, ({ key }) => isProposal(tidying) && !output.spells(key));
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
