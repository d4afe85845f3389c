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

/** The written form of the words up to `end`. */
export interface Form {
  text: string;
  end: number;
}

/** Goes through the words, and puts one finished word in place of each run that `read` finds a form for. */
export function writeForms(words: readonly Word[], read: (index: number) => Form | undefined): Word[] {
  const kept = words.slice(0, 1);
  for (let index = 1; index < words.length;) {
    const form = read(index);
    if (!form) kept.push(words[index++]!);
    else {
      const { text, end } = form;
      kept.push({ text, key: text.toLowerCase(), after: words[end - 1]!.after, writtenBy: 'rule' });
      index = end;
    }
  }
  return kept;
}
