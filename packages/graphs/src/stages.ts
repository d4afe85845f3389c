// An encoder runs in stages, one call each, so that a final can step in ahead of a partial within milliseconds.
// The stages are branches of one graph, which lets them share one memory arena and one thread pool.
import type { ElementType, GraphBuilder } from '@saywire/onnx';

export interface Stages {
  count: number;
  /** Of the values that every stage gives. */
  outputTypes: readonly ElementType[];
  build(graph: GraphBuilder, stage: number): Promise<string[]>;
}

/** Runs the stage that the graph's int32 input `stage` names, halving the range at each branch. */
export async function chooseStage(
  graph: GraphBuilder,
  stages: Stages,
  first = 0,
  end = stages.count,
): Promise<string[]> {
  if (end - first === 1) return stages.build(graph, first);
  const middle = (first + end) >> 1;
  const branch = async (from: number, to: number): Promise<GraphBuilder> => {
    const body = graph.subgraph();
    const results = await chooseStage(body, stages, from, to);
    body.graph.outputs.push(...results.map((name, i) => ({ name, type: stages.outputTypes[i]! })));
    return body;
  };
  const isEarly = graph.op('Less', ['stage', graph.constant(Int32Array.of(middle), [])]);
  return graph.multiOp('If', [isEarly], stages.outputTypes.length, {
    then_branch: await branch(first, middle),
    else_branch: await branch(middle, end),
  });
}
