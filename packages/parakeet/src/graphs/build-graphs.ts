import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Device } from '@saywire/engine';
import { Layers, Weights, writeBuild, writeGraph, type Precision } from '@saywire/graphs';
import { RECIPE, stageNames, TOKENS_FILE, type BuildFacts } from '../build-info.js';
import { readModelSpec, type ModelSpec } from '../checkpoint/model-spec.js';
import { buildAttention } from './attention-graph.js';
import { buildDecoder } from './decoder-graph.js';
import { buildStage } from './encoder-graph.js';
import type { ParakeetLayers } from './layers.js';
import { buildSubsampling } from './subsampling-graph.js';

/** Each graph's name, and what builds it. */
export const graphsOf = (spec: ModelSpec): [string, (layers: ParakeetLayers) => Promise<void> | void][] =>
  Object.entries({
    subsampling: buildSubsampling,
    ...Object.fromEntries(
      stageNames(spec).map((name, stage) => [name, (layers: ParakeetLayers) => buildStage(layers, stage)]),
    ),
    attention: buildAttention,
    decoder: buildDecoder,
  });

export async function buildGraphs(
  checkpoint: string,
  folder: string,
  precision: Precision,
): Promise<BuildFacts> {
  const { spec, tokens } = readModelSpec(checkpoint);
  const source = { spec, weights: new Weights(checkpoint), precision };
  for (const [name, build] of graphsOf(spec)) {
    await writeGraph(join(folder, name), (graph) => build(new Layers(graph, source)));
    await setImmediate();
  }
  writeFileSync(join(folder, TOKENS_FILE), tokens.join('\n'));
  return { spec, precision };
}

/**
 * Builds files that need the checkpoint no more, and gives their names. It blocks the thread for up to a minute.
 * The weights for a CPU have 7 bits, which every CPU adds up rightly, so the folder may be copied or shared.
 */
export async function buildParakeet(checkpoint: string, target: string, device: Device): Promise<string[]> {
  mkdirSync(target, { recursive: true });
  return writeBuild(
    target,
    RECIPE,
    await buildGraphs(checkpoint, target, device === 'cuda' ? 'fp16' : 'int7'),
  );
}
