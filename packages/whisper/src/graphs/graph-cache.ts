import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cachedBuild, Weights, writeGraph, type Precision } from '@saywire/graphs';
import { z } from 'zod';
import { modelSpecSchema, readModelSpec } from '../checkpoint/model-spec.js';
import { buildDecoder } from './decoder-graph.js';
import { buildEncoder } from './encoder-graph.js';

const RECIPE = {
  engine: 'whisper',
  version: 5,
  files: () => ['encoder.onnx', 'encoder.weights', 'decoder.onnx', 'decoder.weights', 'tokens.txt'],
  facts: z.object({ spec: modelSpecSchema, fingerprint: z.string(), encoderStages: z.int().positive() }),
};
type Facts = z.infer<typeof RECIPE.facts>;

export interface GraphPlan {
  precision: Precision;
  /** For a GPU: the encoder in one call, and many tokens in each call of the decoder. */
  fewCalls: boolean;
}

export interface BuiltGraphs extends GraphPlan, Facts {
  encoderPath: string;
  decoderPath: string;
  weightBytes: number;
  textTokens: string[];
}

async function build(checkpoint: string, folder: string, plan: GraphPlan): Promise<Facts> {
  const { spec, textTokens } = readModelSpec(checkpoint);
  const source = { spec, weights: new Weights(checkpoint), precision: plan.precision };
  const encoderStages = plan.fewCalls ? 1 : spec.encoder.layers;
  await writeGraph(join(folder, 'encoder'), (graph) => buildEncoder(graph, source, encoderStages));
  await writeGraph(join(folder, 'decoder'), (graph) => buildDecoder(graph, source, plan.fewCalls));
  writeFileSync(join(folder, 'tokens.txt'), textTokens.join('\n'));
  return { spec, fingerprint: source.weights.fingerprint(), encoderStages };
}

/** The graphs for a checkpoint, built on first use. */
export async function cachedGraphs(
  checkpoint: string,
  cacheFolder: string,
  plan: GraphPlan,
): Promise<BuiltGraphs> {
  const variant = `${plan.precision}${plan.fewCalls ? '-gpu' : ''}`;
  const { folder, bytes, ...facts } = await cachedBuild(
    { checkpoint, cacheFolder, variant },
    RECIPE,
    (draft) => build(checkpoint, draft, plan),
  );
  return {
    ...plan,
    ...facts,
    encoderPath: join(folder, 'encoder.onnx'),
    decoderPath: join(folder, 'decoder.onnx'),
    weightBytes: bytes,
    textTokens: readFileSync(join(folder, 'tokens.txt'), 'utf8').split('\n'),
  };
}
