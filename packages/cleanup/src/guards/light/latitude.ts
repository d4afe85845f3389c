import type { RuleFamily } from '@saywire/protocol';

/** What decides how much a model may mend in one take. */
export interface Latitude {
  isEnglish: boolean;
  /** What the user has switched off in the rules, the model may not do either. */
  skipped: ReadonlySet<RuleFamily>;
  /** Whether it may add the first capital and the last mark. Not in code, nor where the rules have weighed them. */
  mayFinish: boolean;
  /** Spellings from the dictionary and the nearby text. */
  terms: ReadonlySet<string>;
}
