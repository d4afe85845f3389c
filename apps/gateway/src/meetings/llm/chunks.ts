import { LlmFailure } from './ask.js';

/** How often a chunk that fails is halved. Twice fits a context a quarter the size, and costs a dead LLM two more calls. */
const HALVINGS = 2;

/** Runs of items, in order, each within `mostBytes` unless it is one item. Bytes follow tokens in every script. */
export function toChunks<Item>(
  items: readonly Item[],
  textOf: (item: Item) => string,
  mostBytes: number,
): Item[][] {
  const chunks: Item[][] = [];
  let bytes = Infinity;
  for (const item of items) {
    const size = Buffer.byteLength(textOf(item)) + 1;
    if (bytes + size > mostBytes) {
      chunks.push([]);
      bytes = 0;
    }
    chunks.at(-1)!.push(item);
    bytes += size;
  }
  return chunks;
}

/** No service says how much context its model has, so a chunk that fails is tried again in halves. */
export async function halving<Item, Result>(
  chunk: readonly Item[],
  work: (chunk: readonly Item[]) => Promise<Result>,
  halvings = HALVINGS,
): Promise<Result[]> {
  try {
    return [await work(chunk)];
  } catch (error) {
    if (!(error instanceof LlmFailure) || halvings === 0 || chunk.length < 2) throw error;
    const middle = Math.ceil(chunk.length / 2);
    const first = await halving(chunk.slice(0, middle), work, halvings - 1);
    return [...first, ...(await halving(chunk.slice(middle), work, halvings - 1))];
  }
}
