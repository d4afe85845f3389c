// Whisper's token ids are also its merge ranks, so the token list alone can encode and decode. A general tokenizer
// library costs each worker 60 MB and 0.3 s at start, and would read "<|en|>" in a user's prompt as a command.
import { mergeByRank } from '@saywire/engine/toolkit';

const WORD_PATTERN = /'(?:[sdmt]|ll|ve|re)| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+/gu;

/** Tokenizer files spell each byte as a printable character: itself if it is one, else the next free from U+0100. */
const SYMBOL_OF_BYTE = ((): string[] => {
  let spare = 256;
  const printable = (byte: number): boolean => (byte > 32 && byte < 127) || (byte > 160 && byte !== 173);
  return Array.from({ length: 256 }, (_, byte) => String.fromCharCode(printable(byte) ? byte : spare++));
})();
const BYTE_OF_SYMBOL = new Map(SYMBOL_OF_BYTE.map((symbol, byte) => [symbol, byte]));

export class Vocabulary {
  private ids: Map<string, number> | undefined;

  constructor(private readonly textTokens: readonly string[]) {}

  /** A character may be split over several tokens. */
  bytes(token: number): number[] {
    return [...(this.textTokens[token] ?? '')].map((symbol) => BYTE_OF_SYMBOL.get(symbol) ?? 0x3f);
  }

  decode(tokens: readonly number[]): string {
    return Buffer.from(tokens.flatMap((token) => this.bytes(token))).toString('utf8');
  }

  encode(text: string): number[] {
    return (text.match(WORD_PATTERN) ?? []).flatMap((word) => this.encodeWord(word));
  }

  private encodeWord(word: string): number[] {
    const ids = (this.ids ??= new Map(this.textTokens.map((token, id) => [token, id])));
    const symbols = [...Buffer.from(word)].map((byte) => SYMBOL_OF_BYTE[byte]!);
    return mergeByRank(symbols, ids);
  }
}
