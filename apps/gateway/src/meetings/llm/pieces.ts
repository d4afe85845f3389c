import { LlmFailure } from './ask.js';

/** How often a piece that fails is halved. Twice fits a context a quarter the size, and costs a dead LLM two more calls. */
const HALVINGS = 2;

/** Runs of items, in order, each within `mostBytes` unless it is one item. Bytes follow tokens in every script. */
export function toPieces<Item>(
  items: readonly Item[],
  textOf: (item: Item) => string,
  mostBytes: number,
): Item[][] {
  const pieces: Item[][] = [];
  let bytes = Infinity;
  for (const item of items) {
    const size = Buffer.byteLength(textOf(item)) + 1;
    if (bytes + size > mostBytes) {
      pieces.push([]);
      bytes = 0;
    }
    pieces.at(-1)!.push(item);
    bytes += size;
  }
  return pieces;
}

/** No service says how much context its model has, so a piece that fails is tried again in halves. */
export async function halving<Item, Result>(
  piece: readonly Item[],
  work: (piece: readonly Item[]) => Promise<Result>,
  halvings = HALVINGS,
): Promise<Result[]> {
  try {
    return [await work(piece)];
  } catch (error) {
    if (!(error instanceof LlmFailure) || halvings === 0 || piece.length < 2) throw error;
    const middle = Math.ceil(piece.length / 2);
    const first = await halving(piece.slice(0, middle), work, halvings - 1);
    return [...first, ...(await halving(piece.slice(middle), work, halvings - 1))];
  }
}
