import { mergeByRank, type Piece } from '@saywire/engine/toolkit';

const WORD_START = '▁';
const UNKNOWN = '<unk>';
const SPECIAL = /^<.+>$/;

/** The vocabulary lacks two everyday letters, and the model writes its unknown token for them. */
const MISSING_LETTERS = [
  { letter: 'ё', script: /\p{Script=Cyrillic}/u },
  { letter: 'ς', script: /\p{Script=Greek}/u },
];
const IS_MISSING = /([ёЁς])/;

/** SentencePiece's tokens. */
export class Vocabulary {
  private readonly ids: Map<string, number>;

  constructor(private readonly tokens: readonly string[]) {
    this.ids = new Map(tokens.map((token, id) => [token, id]));
  }

  /** A piece of text for each token. Those that only steer a model are empty. */
  pieces(ids: readonly number[]): Piece[] {
    const tokens = ids.map((id) => this.tokens[id]!);
    return tokens.map((token, i) => {
      if (token !== UNKNOWN) return { text: SPECIAL.test(token) ? '' : token.replaceAll(WORD_START, ' ') };
      const around = tokens.slice(Math.max(0, i - 2), i + 3).join('');
      const letter = MISSING_LETTERS.find(({ script }) => script.test(around))?.letter ?? '';
      const opensSentence =
        i < 2
          ? (tokens[i - 1] ?? WORD_START) === WORD_START
          : /^[.?!]▁$/.test(tokens[i - 2]! + tokens[i - 1]!);
      return { text: opensSentence ? letter.toUpperCase() : letter };
    });
  }

  /** A token's letters, after a space if it begins a word. */
  lettersOf(id: number): string {
    return this.tokens[id]!.replaceAll(WORD_START, ' ');
  }

  encode(text: string): number[] {
    const words = text.normalize('NFKC').match(/ ?\S+/g) ?? [];
    return words
      .flatMap((word) => word.replace(' ', WORD_START).split(IS_MISSING))
      .flatMap((part) =>
        IS_MISSING.test(part) ? (this.ids.get(UNKNOWN) ?? []) : mergeByRank([...part], this.ids),
      );
  }
}
