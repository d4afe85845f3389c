import { GraphBuilder, loadRuntime, openSession } from '@saywire/onnx';

const WIDTH = 512;
const ROUNDS = 15;

export interface CorePeak {
  /** Multiply-adds a second, with everything in the cache. */
  int8Rate: number;
  /** Bytes of weights a second, when they come from memory and serve one row. */
  readRate: number;
}

/** The best time of one integer product, in seconds. */
async function productSeconds(rows: number, columns: number): Promise<number> {
  const graph = new GraphBuilder();
  const weights = graph.constant(new Int8Array(WIDTH * columns).fill(1), [WIDTH, columns]);
  const sums = graph.op('MatMulInteger', [graph.input('rows', 'uint8'), weights]);
  // Only the shape leaves the graph, so that no copy is timed.
  graph.output('shape', graph.op('Shape', [sums]), 'int64');
  const session = await openSession(graph.toBytes(), { overrides: { graphOptimizationLevel: 'disabled' } });
  const feeds = { rows: new (loadRuntime().Tensor)(new Uint8Array(rows * WIDTH).fill(1), [rows, WIDTH]) };
  let bestMs = Infinity;
  for (let round = 0; round < ROUNDS; round++) {
    const startedMs = performance.now();
    await session.run(feeds);
    bestMs = Math.min(bestMs, performance.now() - startedMs);
  }
  await session.release();
  return bestMs / 1000;
}

/** What one core of this machine can do at best, in the runtime that Saywire uses. */
export async function measureCorePeak(): Promise<CorePeak> {
  const [rows, cachedColumns, uncachedColumns] = [1024, 512, 262_144];
  return {
    int8Rate: (rows * WIDTH * cachedColumns) / (await productSeconds(rows, cachedColumns)),
    readRate: (WIDTH * uncachedColumns) / (await productSeconds(1, uncachedColumns)),
  };
}
