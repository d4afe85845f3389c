import type { AppKind, RuleFamily } from '@saywire/protocol';
import type { ReplacementTable } from './dictionary/replacements.js';
import type { Word } from './words.js';

export interface RuleContext {
  language: string | undefined;
  appKind: AppKind | undefined;
  skipped: ReadonlySet<RuleFamily>;
  tables: readonly ReplacementTable[];
  /** Collects the snippets that are written out. */
  snippets: Set<string>;
  /** A take in several languages is cleaned a part at a time. These say whether this part is at its ends. */
  opensTake: boolean;
  endsTake: boolean;
}

/** Each rule takes time in proportion to the text, may change the words it is given, and leaves alone what it doubts. */
export type Rule = (words: Word[], context: RuleContext) => Word[];
