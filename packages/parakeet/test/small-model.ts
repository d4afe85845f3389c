// A Parakeet of three narrow blocks, with made-up weights. It says nothing sensible, but builds and runs in moments.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '@saywire/testkit';
import { writeTensors } from '../../graphs/test/write-tensors.js';
import { readReference } from './compare.js';

export const SMALL = readReference('small');

/** The weights follow the same rule as in reference/make-reference.py. */
export function writeSmallModel(config = SMALL.config) {
  let seed = 1;
  const tensors = Object.entries(SMALL.shapes).map(([name, shape]) => {
    const count = shape.reduce((product, size) => product * size);
    const isScale = shape.length === 1 && /(weight|running_var)$/.test(name);
    const spread = 4 / Math.sqrt(shape.length > 1 ? count / shape[0] : 64);
    const values = Float32Array.from({ length: count }, () => {
      const noise = (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647 - 0.5;
      return isScale ? 1 + noise : noise * spread;
    });
    return [name, { shape, values }];
  });
  const letters = [...'abcdefghijklmnopqrst'];
  const tokens = [...letters, ...letters.map((letter) => `▁${letter}`)];
  const vocab = Object.fromEntries(tokens.map((token, id) => [token, id]));
  const folder = tempFolder();
  writeTensors(join(folder, 'model.safetensors'), tensors, 'F32');
  writeFileSync(join(folder, 'config.json'), JSON.stringify(config));
  writeFileSync(join(folder, 'tokenizer.json'), JSON.stringify({ model: { vocab } }));
  return folder;
}
