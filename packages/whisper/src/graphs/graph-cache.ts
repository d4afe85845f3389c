import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { GraphBuilder, WeightFile } from '@saywire/onnx';
import { SaywireError } from '@saywire/protocol';
import { withFileLock } from '@saywire/system';
import { z } from 'zod';
import { modelSpecSchema, readModelSpec } from '../checkpoint/model-spec.js';
import { weightFiles, Weights } from '../checkpoint/safetensors.js';
import { buildDecoder } from './decoder-graph.js';
import { buildEncoder } from './encoder-graph.js';
import type { Precision } from './precision.js';

/** Raise this whenever the graphs change, so that cached ones are built again. */
const GRAPH_VERSION = 5;
const DESCRIPTION_FILES = ['config.json', 'generation_config.json', 'tokenizer.json', 'vocab.json'];
const BUILT_FILES = ['encoder.onnx', 'encoder.weights', 'decoder.onnx', 'decoder.weights', 'tokens.txt'];

export interface GraphPlan {
  precision: Precision;
  /** For a GPU: the encoder in one call, and many tokens in each call of the decoder. */
  fewCalls: boolean;
}

const manifestSchema = z.object({
  /** Changes with the graph version and the checkpoint's files. */
  stamp: z.string(),
  sizes: z.array(z.number()),
  spec: modelSpecSchema,
  fingerprint: z.string(),
  encoderStages: z.int().positive(),
});
type Manifest = z.infer<typeof manifestSchema>;

export interface BuiltGraphs extends GraphPlan, Omit<Manifest, 'stamp' | 'sizes'> {
  encoderPath: string;
  decoderPath: string;
  weightBytes: number;
  textTokens: string[];
}

const digest = (value: unknown): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 16);
const builtSizes = (folder: string): number[] => BUILT_FILES.map((name) => statSync(join(folder, name)).size);

function sourceStamp(folder: string): string {
  const files = [
    ...DESCRIPTION_FILES.map((name) => join(folder, name)).filter(existsSync),
    ...weightFiles(folder),
  ];
  return digest([
    GRAPH_VERSION,
    files.map((file) => statSync(file)).map(({ size, mtimeMs }) => [size, mtimeMs]),
  ]);
}

function readManifest(folder: string, stamp: string): Manifest | undefined {
  try {
    const manifest = manifestSchema.parse(JSON.parse(readFileSync(join(folder, 'graphs.json'), 'utf8')));
    return manifest.stamp === stamp && String(manifest.sizes) === String(builtSizes(folder))
      ? manifest
      : undefined;
  } catch {
    // Missing or damaged: either way it is built again.
    return undefined;
  }
}

async function writeGraph(path: string, fill: (graph: GraphBuilder) => Promise<void>): Promise<void> {
  const weightFile = new WeightFile(`${path}.weights`);
  try {
    const graph = new GraphBuilder(weightFile);
    await fill(graph);
    writeFileSync(`${path}.onnx`, graph.toBytes());
  } finally {
    weightFile.close();
  }
}

async function build(checkpoint: string, folder: string, plan: GraphPlan, stamp: string): Promise<Manifest> {
  const { spec, textTokens } = readModelSpec(checkpoint);
  const source = { spec, weights: new Weights(checkpoint), precision: plan.precision };
  const encoderStages = plan.fewCalls ? 1 : spec.encoder.layers;
  const draft = `${folder}.building`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { recursive: true });
  try {
    await writeGraph(join(draft, 'encoder'), (graph) => buildEncoder(graph, source, encoderStages));
    await writeGraph(join(draft, 'decoder'), (graph) => buildDecoder(graph, source, plan.fewCalls));
    writeFileSync(join(draft, 'tokens.txt'), textTokens.join('\n'));
    const manifest = {
      stamp,
      sizes: builtSizes(draft),
      spec,
      fingerprint: source.weights.fingerprint(),
      encoderStages,
    };
    writeFileSync(join(draft, 'graphs.json'), JSON.stringify(manifest));
    rmSync(folder, { recursive: true, force: true });
    renameSync(draft, folder);
    return manifest;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

/** The graphs for a checkpoint, built on first use. Workers that start together build them once. */
export async function cachedGraphs(
  checkpoint: string,
  cacheFolder: string,
  plan: GraphPlan,
): Promise<BuiltGraphs> {
  const stamp = sourceStamp(checkpoint);
  const folder = join(
    cacheFolder,
    `whisper-${digest(resolve(checkpoint))}-${plan.precision}${plan.fewCalls ? '-gpu' : ''}`,
  );
  let manifest = readManifest(folder, stamp);
  try {
    manifest ??= await withFileLock(
      `${folder}.lock`,
      async () => readManifest(folder, stamp) ?? build(checkpoint, folder, plan, stamp),
    );
  } catch (error) {
    if (error instanceof SaywireError) throw error;
    const reason = SaywireError.from(error).message;
    const next = 'Check that the folder can be written and has room, or set SAYWIRE_MODELS to another.';
    throw new SaywireError('bad_model', `Could not build the model in ${cacheFolder}: ${reason}. ${next}`, {
      cause: error,
    });
  }
  const { sizes, spec, fingerprint, encoderStages } = manifest;
  return {
    ...plan,
    spec,
    fingerprint,
    encoderStages,
    encoderPath: join(folder, 'encoder.onnx'),
    decoderPath: join(folder, 'decoder.onnx'),
    weightBytes: sizes.reduce((sum, size) => sum + size),
    textTokens: readFileSync(join(folder, 'tokens.txt'), 'utf8').split('\n'),
  };
}
