// Whisper's token ids are also its merge ranks, so the token list alone can encode and decode. A general tokenizer
// library costs each worker 60 MB and 0.3 s at start, and would read "<|en|>" in a user's prompt as a command.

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
    const parts = [...Buffer.from(word)].map((byte) => SYMBOL_OF_BYTE[byte]!);
    const rankAt = (i: number): number =>
      (i + 1 < parts.length ? ids.get(parts[i]! + parts[i + 1]!) : undefined) ?? Infinity;
    const ranks = parts.map((_, i) => rankAt(i));
    for (let best = Math.min(...ranks); best < Infinity; best = Math.min(...ranks)) {
      const at = ranks.indexOf(best);
      parts.splice(at, 2, parts[at]! + parts[at + 1]!);
      ranks.splice(at, 2, rankAt(at));
      if (at > 0) ranks[at - 1] = rankAt(at - 1);
    }
    return parts.flatMap((part) => ids.get(part) ?? []);
  }
}
