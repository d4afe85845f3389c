import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { GraphBuilder, WeightFile } from '@saywire/onnx';
import { SaywireError } from '@saywire/protocol';
import { withFileLock } from '@saywire/system/file-lock';
import { z } from 'zod';
import { weightFiles } from './safetensors.js';

const DESCRIPTION_FILES = ['config.json', 'generation_config.json', 'tokenizer.json', 'vocab.json'];
const MANIFEST = 'graphs.json';
const manifestSchema = z.object({ stamp: z.string(), sizes: z.array(z.number()) });

/** What an engine builds from a checkpoint. `Facts` are what it needs to know to run the graphs. */
export interface Recipe<Facts> {
  engine: string;
  /** Raise it whenever the graphs change, so that cached ones are built again. */
  version: number;
  files(facts: Facts): readonly string[];
  facts: z.ZodType<Facts>;
}

export type Build<Facts> = Facts & { folder: string; bytes: number };

const digest = (value: unknown): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 16);
const sizesIn = (folder: string, files: readonly string[]): number[] =>
  files.map((name) => statSync(join(folder, name)).size);

function sourceStamp(folder: string, version: number): string {
  const files = [
    ...DESCRIPTION_FILES.map((name) => join(folder, name)).filter(existsSync),
    ...weightFiles(folder),
  ];
  return digest([version, files.map((file) => statSync(file)).map(({ size, mtimeMs }) => [size, mtimeMs])]);
}

/** The build in `folder`, if it is whole and has that stamp. One that stands without its checkpoint has the default. */
export function readBuild<Facts>(
  folder: string,
  recipe: Recipe<Facts>,
  stamp = `${recipe.engine}-${recipe.version}`,
): Build<Facts> | undefined {
  try {
    const written: unknown = JSON.parse(readFileSync(join(folder, MANIFEST), 'utf8'));
    const manifest = manifestSchema.parse(written);
    const facts = recipe.facts.parse(written);
    const sizes = sizesIn(folder, recipe.files(facts));
    if (manifest.stamp !== stamp || String(manifest.sizes) !== String(sizes)) return undefined;
    return { ...facts, folder, bytes: sizes.reduce((sum, size) => sum + size) };
  } catch {
    // Missing or damaged: either way it has to be built again.
    return undefined;
  }
}

/** Marks the files in `folder` as a whole build, and gives all their names. */
export function writeBuild<Facts>(
  folder: string,
  recipe: Recipe<Facts>,
  facts: Facts,
  stamp = `${recipe.engine}-${recipe.version}`,
): string[] {
  const files = recipe.files(facts);
  const manifest = { stamp, sizes: sizesIn(folder, files), ...facts };
  writeFileSync(join(folder, MANIFEST), JSON.stringify(manifest));
  return [...files, MANIFEST];
}

/** Writes `PATH.onnx`, and its large tensors to `PATH.weights`. */
export async function writeGraph(
  path: string,
  fill: (graph: GraphBuilder) => Promise<void> | void,
): Promise<void> {
  const weightFile = new WeightFile(`${path}.weights`);
  try {
    const graph = new GraphBuilder(weightFile);
    await fill(graph);
    writeFileSync(`${path}.onnx`, graph.toBytes());
  } finally {
    weightFile.close();
  }
}

/** The graphs for a checkpoint, which `fill` writes on first use. Workers that start together build them once. */
export async function cachedBuild<Facts>(
  { checkpoint, cacheFolder, variant }: { checkpoint: string; cacheFolder: string; variant: string },
  recipe: Recipe<Facts>,
  fill: (folder: string) => Promise<Facts>,
): Promise<Build<Facts>> {
  const stamp = sourceStamp(checkpoint, recipe.version);
  const folder = join(cacheFolder, `${recipe.engine}-${digest(resolve(checkpoint))}-${variant}`);
  const read = (): Build<Facts> | undefined => readBuild(folder, recipe, stamp);

  async function build(): Promise<Build<Facts>> {
    const draft = `${folder}.building`;
    rmSync(draft, { recursive: true, force: true });
    mkdirSync(draft, { recursive: true });
    try {
      writeBuild(draft, recipe, await fill(draft), stamp);
      rmSync(folder, { recursive: true, force: true });
      renameSync(draft, folder);
      return read()!;
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  }

  try {
    return read() ?? (await withFileLock(`${folder}.lock`, async () => read() ?? build()));
  } catch (error) {
    if (error instanceof SaywireError) throw error;
    const reason = SaywireError.from(error).message;
    const next = 'Check that the folder can be written and has room, or set SAYWIRE_MODELS to another.';
    throw new SaywireError('bad_model', `Could not build the model in ${cacheFolder}: ${reason}. ${next}`, {
      cause: error,
    });
  }
}
