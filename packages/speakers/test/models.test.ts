import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { needsSpeakerMaterial, SPEAKER_MODELS_FOLDER, tempFolder } from '@saywire/testkit';
import { expect, test } from 'vitest';
import { openSpeakerModels } from '../src/models/open-models.js';

test("a file in the other's place is named", async (context) => {
  needsSpeakerMaterial(context);
  const folder = tempFolder();
  for (const name of ['embedding.onnx', 'segmentation.onnx']) {
    symlinkSync(join(SPEAKER_MODELS_FOLDER, 'segmentation.onnx'), join(folder, name));
  }
  await expect(openSpeakerModels(folder)).rejects.toThrow(/embedding.onnx is not the expected kind/);
});
