import { SPACED_LETTER } from '../words.js';

export interface Replacement {
  /** Matched as whole words, in any case. */
  spoken: string;
  written: string;
  isSnippet?: boolean;
}

const TOKEN = new RegExp(`${SPACED_LETTER}+(?:['’]t\\b)?|[^ \\t\\u00a0]`, 'gu');
const fold = (token: string): string => token.normalize('NFC').toLowerCase().replace('’', "'");

/** Replacements made ready for look-up. Building one takes time, so keep it. */
export class ReplacementTable {
  /** Every phrase by its tokens. What only begins a phrase maps to null. */
  private readonly phrases = new Map<string, Replacement | null>();

  /** Of two with the same phrase, the later wins. */
  constructor(replacements: Iterable<Replacement>) {
    for (const replacement of replacements) {
      let key = '';
      for (const [token] of replacement.spoken.matchAll(TOKEN)) {
        key += ` ${fold(token)}`;
        if (!this.phrases.has(key)) this.phrases.set(key, null);
      }
      if (key) this.phrases.set(key, replacement);
    }
  }

  longestAt(
    keys: readonly string[],
    start: number,
  ): { replacement: Replacement; length: number } | undefined {
    let longest;
    for (let end = start, key = ''; end < keys.length; end++) {
      const replacement = this.phrases.get((key += ` ${keys[end]}`));
      if (replacement === undefined) break;
      if (replacement) longest = { replacement, length: end - start + 1 };
    }
    return longest;
  }
}

export interface Replaced {
  text: string;
  /** The snippets that were written out. */
  snippets: string[];
}

/** Snippets may add this much to one text. Past it, their phrases stay as they were said. */
const MOST_ADDED_CHARS = 1_000_000;

const isInAddress = (text: string, start: number, end: number): boolean =>
  /[\w/][.@/_]$/.test(text.slice(Math.max(0, start - 2), start)) ||
  /^[.@/_]\w/.test(text.slice(end, end + 2));

/** One pass, so what is written is never replaced again. The longest phrase wins, then the earliest table. */
export function applyReplacements(text: string, tables: readonly ReplacementTable[]): Replaced {
  const tokens = tables.length > 0 ? [...text.matchAll(TOKEN)] : [];
  const keys = tokens.map(([token]) => fold(token));
  const snippets = new Set<string>();
  let result = '';
  let copiedTo = 0;
  for (let index = 0; index < tokens.length && result.length - copiedTo < MOST_ADDED_CHARS; index++) {
    const [match] = tables
      .flatMap((table) => table.longestAt(keys, index) ?? [])
      .sort((a, b) => b.length - a.length);
    if (!match) continue;
    const last = tokens[index + match.length - 1]!;
    const [start, end] = [tokens[index]!.index, last.index + last[0].length];
    if (isInAddress(text, start, end)) continue;
    const { written, isSnippet } = match.replacement;
    // Said alone, a snippet is the whole text, without the full stop that the recogniser added.
    if (isSnippet && index === 0 && /^[.!。]?$/.test(text.slice(end)))
      return { text: written, snippets: [written] };
    if (isSnippet) snippets.add(written);
    result += text.slice(copiedTo, start) + written;
    copiedTo = end;
    index += match.length - 1;
  }
  return { text: result + text.slice(copiedTo), snippets: [...snippets] };
}
