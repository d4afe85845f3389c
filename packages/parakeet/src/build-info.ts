// What a build of Parakeet consists of. This loads no native code, so the server's own process may ask.
import type { Device } from '@saywire/engine';
import { readBuild, type Build } from '@saywire/graphs';
import { z } from 'zod';
import { modelSpecSchema, type ModelSpec } from './checkpoint/model-spec.js';

export const TOKENS_FILE = 'vocabulary.txt';

export const stageNames = ({ layers }: ModelSpec): string[] =>
  Array.from({ length: layers + 1 }, (_, stage) => `encoder-${stage}`);

const factsSchema = z.object({
  spec: modelSpecSchema,
  precision: z.enum(['int8', 'uint8', 'int7', 'fp16', 'fp32']),
});
export type BuildFacts = z.infer<typeof factsSchema>;

export const RECIPE = {
  engine: 'parakeet',
  // An installed model keeps no checkpoint, so raising this costs every user a new download.
  version: 1,
  files: ({ spec }: BuildFacts): string[] => [
    ...['subsampling', ...stageNames(spec), 'attention', 'decoder'].flatMap((name) => [
      `${name}.onnx`,
      `${name}.weights`,
    ]),
    TOKENS_FILE,
  ],
  facts: factsSchema,
};
export type ParakeetBuild = Build<BuildFacts>;

/** Whether the folder holds a whole build of today's format, and the device that it is for. */
export function parakeetBuildIn(folder: string): { device: Device } | undefined {
  const build = readBuild(folder, RECIPE);
  return build && { device: build.precision === 'fp16' ? 'cuda' : 'cpu' };
}
