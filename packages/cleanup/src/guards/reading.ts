import { ADDRESS_WORDS } from '../rules/addresses/address-words.js';
import { isUnspaced, splitWords, wordSet, type Word } from '../words.js';

/** Words that tidying may add or drop without changing what is said. */
const SMALL_WORDS =
  wordSet(`a an the and or but so then to of in on at for with from by as about that this these
  those it its is are was were be been being am do does did have has had will would can could should i you we they
  he she me us them him her my your our their his there here what which who how when where why if not no um uh er ah
  like well just really basically actually literally okay ok oh yeah yes right know mean kind sort kinda sorta
  anyway also gonna going wanna want gotta got please first second third firstly secondly finally number cannot
  der die das und ein eine also halt ja äh le la les un une et de euh el los y o pues
  的 了 吧 啊 呢 吗 嗯 呃 那 个 这 就 是 の は が を に`);

/** Words that may be written as a sign. */
const WRITTEN_FORMS = Object.entries({
  dollars: /\$/,
  euros: /€/,
  pounds: /£/,
  percent: /%/,
  degrees: /°/,
  point: /\d\.\d/,
  minus: /[-−]\d/,
  "o'clock": /\d/,
});

/** The signs of an address, by the words that are said for them. */
export const SPOKEN_SIGNS: ReadonlyMap<string, string> = new Map(
  [...ADDRESS_WORDS.values()]
    .flatMap(({ signs }) => signs)
    .flatMap(({ phrase, sign }) => (phrase.length === 1 ? [[phrase[0]!, sign] as const] : [])),
);
const LONGEST_ADDRESS_WORDS = 12;

const STEM_LETTERS = 5;

/** Close enough for "send" to match "sending", and "Anna" to match "Anna's". */
export function stem(key: string): string {
  const bare = key
    .normalize('NFD')
    .replace(/[\u0300-\u036f]|n't$|'\w*$/g, '')
    .replace(/(\p{L})\1/gu, '$1');
  return (bare.length > 4 ? bare.replace(/(?:ing|ed|es|ly)$/, '') : bare)
    .replace(/(?<=...)[se]$/, '')
    .slice(0, STEM_LETTERS);
}

export const isSmallWord = ({ key }: Word): boolean =>
  SMALL_WORDS.has(key.replace(/n't$|'\w*$/, '')) || /^(?:can|won)'t$/.test(key);

/** A text, prepared for comparison with another. */
export class Reading {
  readonly words: Word[];
  private readonly spellings = new Set<string>();
  private readonly stems = new Set<string>();

  constructor(readonly text: string) {
    // A list's own numbers and bullets are layout.
    this.words = splitWords(
      text.normalize('NFKC').replace(/^[ \t]{0,8}(?:\d{1,2}[.)、](?!\d)|[-*•] )/gm, ''),
    );
    for (const [word, form] of WRITTEN_FORMS) if (form.test(text)) this.stems.add(stem(word));
    const spelt = new Map<string, string>();
    for (const key of new Set(this.words.map((word) => word.key))) {
      spelt.set(key, spelling(key));
      const parts = key.split(/[-.@/_]/);
      for (const part of new Set([key, ...parts])) {
        this.stems.add(stem(part));
        this.spellings.add(spelling(part));
      }
      if (parts.length > 1) this.addAddress(key, parts.slice(0, LONGEST_ADDRESS_WORDS));
    }
    // "e mail" may become "email", and "git hub" "GitHub".
    this.words.forEach((word, index) => {
      let joined = spelt.get(word.key)!;
      for (const { key } of isUnspaced(word)
        ? []
        : this.words.slice(index + 1, index + LONGEST_ADDRESS_WORDS)) {
        if (!SPOKEN_SIGNS.has(key)) this.spellings.add((joined += spelt.get(key)));
      }
    });
  }

  /** Whether this very word is here, however it is spaced or hyphenated. */
  spells(key: string): boolean {
    return (
      this.spellings.has(spelling(key)) || key.split('-').every((part) => this.spellings.has(spelling(part)))
    );
  }

  /** Whether some form of the word is here. */
  has(key: string): boolean {
    return this.stems.has(stem(key)) || this.spells(key);
  }

  /** "sam@example.com" also holds "example.com", "at" and "dot". */
  private addAddress(key: string, parts: readonly string[]): void {
    for (const [word, sign] of SPOKEN_SIGNS) if (key.includes(sign)) this.spellings.add(spelling(word));
    parts.forEach((_, start) => {
      let joined = '';
      for (const part of parts.slice(start)) this.spellings.add((joined += spelling(part)));
    });
  }
}

export const spelling = (key: string): string => key.normalize('NFD').replace(/'s$|[^\p{L}\p{N}]/gu, '');
