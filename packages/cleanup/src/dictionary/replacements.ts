import { splitWords } from '../words.js';
import { toPieces } from './pieces.js';
import { TermIndex } from './term-index.js';

export interface Replacement {
  /** Matched as whole words, in any case. */
  spoken: string;
  written: string;
  isSnippet?: boolean;
  /** A spelling, which an ordinary word does not give way to. Left out, it is one if `spoken` is `written`. */
  isTerm?: boolean;
}

export interface Replaced {
  text: string;
  /** The snippets that were written out. */
  snippets: string[];
}

const keysOf = (phrase: string): string[] => toPieces(splitWords(phrase)).map(({ key }) => ` ${key}`);

/** Replacements and terms made ready for look-up. Building one takes time, so keep it. */
export class ReplacementTable {
  readonly terms: TermIndex;
  /** Every phrase by its pieces. What only begins a phrase maps to null. */
  private readonly phrases = new Map<string, Replacement | null>();
  private readonly spellings = new Set<string>();

  /** Of two with the same phrase, the later wins. */
  constructor(replacements: Iterable<Replacement>) {
    const terms: string[] = [];
    for (const replacement of replacements) {
      const { spoken, written, isSnippet, isTerm = spoken === written && !isSnippet } = replacement;
      const entry = { ...replacement, isTerm };
      const keys = keysOf(spoken);
      this.add(keys, entry);
      if (isSnippet) continue;
      this.spellings.add(written);
      if (isTerm) terms.push(written);
      // With "visual studio" for "Visual Studio Code", someone who says it all must not get "Code" twice.
      const full = isTerm ? [] : keysOf(written);
      const phrase = full.join('');
      if (`${phrase} `.includes(`${keys.join('')} `) && !this.phrases.get(phrase)) this.add(full, entry);
    }
    this.terms = new TermIndex(terms);
  }

  /** Whether a term or a replacement is written exactly so. */
  writes(text: string): boolean {
    return this.spellings.has(text);
  }

  longestAt(
    keys: readonly string[],
    start: number,
    fits: (replacement: Replacement, length: number) => boolean = () => true,
  ): { replacement: Replacement; length: number } | undefined {
    let longest;
    for (let end = start, key = ''; end < keys.length; end++) {
      const replacement = this.phrases.get((key += ` ${keys[end]}`));
      if (replacement === undefined) break;
      const length = end - start + 1;
      if (replacement && fits(replacement, length)) longest = { replacement, length };
    }
    return longest;
  }

  private add(keys: readonly string[], replacement: Replacement): void {
    let phrase = '';
    for (const key of keys) if (!this.phrases.has((phrase += key))) this.phrases.set(phrase, null);
    if (phrase) this.phrases.set(phrase, replacement);
  }
}
