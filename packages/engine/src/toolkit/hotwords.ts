import { UNSPACED } from '@saywire/protocol';
import { LRUCache } from 'lru-cache';

/**
 * Added to the logit of a hotword's token. Later tokens get more, since by then the audio has already sounded like
 * the word. On the tuning list of `npm run names`, more for the first token only replaced more ordinary words.
 */
const BOOST = { first: 1, later: 3 };
const REMEMBERED_LISTS = 64;
const BEGINS_UNSPACED = new RegExp(`^[${UNSPACED}]`, 'u');

/** Turns text into a model's tokens. */
export interface Speller {
  encode(text: string): number[];
}

interface TrieNode {
  depth: number;
  children: Map<number, TrieNode>;
}

/** The hotwords that the text so far has begun and not finished. */
export type HotwordState = readonly TrieNode[];

/** Favours hotwords while decoding. Unlike words in a prompt, they cannot leak into silence. */
export class Hotwords {
  private readonly root: TrieNode = { depth: 0, children: new Map() };

  constructor(words: readonly string[], vocabulary: Speller) {
    for (const word of words.map((text) => text.trim()).filter(Boolean)) {
      const capitalised = word.replace(/^./u, (first) => first.toUpperCase());
      // Scripts without spaces begin a word anywhere; elsewhere that would match inside other words.
      const unspaced = BEGINS_UNSPACED.test(word);
      for (const spelling of [` ${word}`, ` ${capitalised}`, ...(unspaced ? [word] : [])]) {
        this.add(vocabulary.encode(spelling));
      }
    }
  }

  boost(state: HotwordState, token: number): number {
    const depth = Math.max(0, ...this.advance(state, token).map((node) => node.depth));
    return depth > 1 ? BOOST.later * (1 + Math.log(depth)) : depth * BOOST.first;
  }

  advance(state: HotwordState, token: number): HotwordState {
    return [this.root, ...state].flatMap((node) => node.children.get(token) ?? []);
  }

  private add(tokens: readonly number[]): void {
    let node = this.root;
    for (const token of tokens) {
      if (!node.children.has(token)) node.children.set(token, { depth: node.depth + 1, children: new Map() });
      node = node.children.get(token)!;
    }
  }
}

/** A stream sends the same list with every request, and a long one takes a while to spell out in tokens. */
export class HotwordLists<Prepared> {
  private readonly byList = new LRUCache<string, { prepared: Prepared }>({ max: REMEMBERED_LISTS });

  constructor(private readonly prepare: (words: readonly string[]) => Prepared) {}

  get(words: readonly string[] | undefined): Prepared | undefined {
    if (!words?.length) return undefined;
    const key = JSON.stringify(words);
    const entry = this.byList.get(key) ?? { prepared: this.prepare(words) };
    this.byList.set(key, entry);
    return entry.prepared;
  }
}
