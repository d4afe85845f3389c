import { readFileSync } from 'node:fs';
import { ActiveRequest } from '@saywire/engine/toolkit';
import { fromFloat16 } from '@saywire/onnx';
import { Features, framesIn } from '../src/running/features.js';
import { ModelState } from '../src/running/model-state.js';
import { StepBatcher } from '../src/running/step-batcher.js';

export const readReference = (name) =>
  JSON.parse(readFileSync(new URL(`reference/${name}.json`, import.meta.url), 'utf8'));

/** How far the values are from the reference's spread of them, as a share of its size. */
function errorOf(values, expected) {
  const floats = values instanceof Uint16Array ? fromFloat16(values) : values;
  const at = (i) => floats[Math.floor((i * (floats.length - 1)) / (expected.length - 1))];
  return Math.hypot(...expected.map((value, i) => at(i) - value)) / Math.hypot(...expected);
}

/** Hears the sample, and holds each step against what Transformers computes. */
export async function compareWithReference(networks, pcm, reference) {
  const features = new Features(networks.spec.melBins);
  await features.hear(pcm, networks.spectrum);
  const stages = [];
  const watched = Object.assign(Object.create(networks), {
    stage: async (stage, lines) => (stages[stage] = await networks.stage(stage, lines)),
  });
  const active = new ActiveRequest({ priority: 'final', cancelled: false });
  const tokens = await new ModelState(new StepBatcher(watched, 0)).hear(active, pcm, {});
  return {
    mel: errorOf(features.scaled(0, framesIn(pcm.length)), reference.mel),
    blocks: reference.values.map((values, block) =>
      Math.max(
        errorOf(stages[block][0].values, values),
        errorOf(stages[block + 1][0].gated, reference.gated[block]),
      ),
    ),
    encoded: errorOf(stages.at(-1)[0].next, reference.encoded),
    tokens: tokens.map(({ id }) => id),
  };
}
