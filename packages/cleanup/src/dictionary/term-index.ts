import { isOrdinaryWord } from '../lexicon.js';
import { plainLetters, pronounce, roughKeys, soundsOf, type Pronunciation } from './sound.js';

export interface IndexedTerm {
  text: string;
  sounds: Pronunciation;
}

/** Only so much of a key is indexed. It is enough to tell 20,000 names apart. */
const KEY_SOUNDS = 6;
/** A key that more terms share says little, and reading them all would make a look-up slow. */
const MOST_SHARING = 24;
const LATIN_NAME = /^[\p{sc=Latin}\p{M}]+(?:\d\p{sc=Latin}*)?(?:[ '’-][\p{sc=Latin}\p{M}]+)*$/u;

/** A text's phonetic keys, and then each with one sound left out, so that two keys meet if they differ by one. */
function keysOf({ text, sounds }: IndexedTerm): Set<string> {
  const whole = [...soundsOf(text), ...roughKeys(sounds)].map((key) => key.slice(0, KEY_SOUNDS));
  const keys = new Set(whole);
  for (const key of whole)
    for (let index = 0; index < key.length; index++) keys.add(key.slice(0, index) + key.slice(index + 1));
  keys.delete('');
  return keys;
}

/** People are often called by one of their names. */
const namesWithin = (term: string): string[] =>
  term.split(' ').filter((part) => /^\p{Lu}\p{Ll}{2,}$/u.test(part) && !isOrdinaryWord(part.toLowerCase()));

/** As "Mueller" is written for "Müller". */
const withoutUmlauts = (text: string): string => text.replace(/[äöü]/gi, '$&e');

/** Finds terms by their plain letters, and by their sound. */
export class TermIndex {
  /** How many can be found by sound. */
  readonly size: number;
  private readonly byLetters = new Map<string, string>();
  private readonly byKey = new Map<string, IndexedTerm[]>();

  constructor(whole: readonly string[]) {
    const terms = [...new Set([...whole, ...whole.flatMap(namesWithin)])];
    // Without its marks, "C++" or ".NET" would be some other word.
    const spelled = terms.filter((text) => !/^[^\p{L}\p{N}]|[+#]/u.test(text)).reverse();
    for (const text of spelled) this.byLetters.set(plainLetters(withoutUmlauts(text)), text);
    for (const text of spelled) this.byLetters.set(plainLetters(text), text);
    const names = terms
      .filter((text) => LATIN_NAME.test(text))
      .map((text) => ({ text, sounds: pronounce(text) }))
      .map((term) => ({ term, keys: [...keysOf(term)] }));
    this.size = names.length;
    // Whole keys go in first, so that a crowded place keeps the terms that sound most like it.
    for (const { term, keys } of names) this.add(keys[0], term);
    for (const { term, keys } of names) for (const key of keys.slice(1)) this.add(key, term);
  }

  get isEmpty(): boolean {
    return this.byLetters.size === 0;
  }

  /** The term that differs from a text only in case, accents, spaces and hyphens. */
  spelled(letters: string): string | undefined {
    return this.byLetters.get(letters);
  }

  soundingLike(heard: IndexedTerm): Set<IndexedTerm> {
    const terms = new Set<IndexedTerm>();
    for (const key of keysOf(heard)) for (const term of this.byKey.get(key) ?? []) terms.add(term);
    return terms;
  }

  private add(key: string | undefined, term: IndexedTerm): void {
    if (key === undefined) return;
    const sharing = this.byKey.get(key);
    if (!sharing) this.byKey.set(key, [term]);
    else if (sharing.length < MOST_SHARING) sharing.push(term);
  }
}
