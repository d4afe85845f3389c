// Builds Parakeet from its checkpoint. That blocks its thread for half a minute, while people may be dictating.
import type { Device } from '@saywire/engine';
import { buildParakeet } from '@saywire/parakeet';
import { serveParent } from '@saywire/system/serve-parent';
import { lowerPriority } from '../workers/lower-priority.js';

const NICENESS = 19;

export interface BuildContract {
  setup: { folder: string; device: Device };
  /** The names of the files that were built. */
  info: string[];
  request: never;
  reply: null;
  notice: never;
}

serveParent<BuildContract>(async ({ folder, device }) => {
  lowerPriority(NICENESS);
  return { info: await buildParakeet(folder, folder, device), answer: async () => null };
});
