import type { RuleFamily } from '@saywire/protocol';

/** What decides how much a model may mend in one take. */
export interface Latitude {
  isEnglish: boolean;
  /** What the user has switched off in the rules, the model may not do either. */
  skipped: ReadonlySet<RuleFamily>;
  /** False where the text may be a command or code, which has no first capital or last mark. */
  isProse: boolean;
  /** Spellings from the dictionary and the nearby text. */
  terms: ReadonlySet<string>;
}
