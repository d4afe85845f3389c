// Checkpoints of other shapes, made by reshaping whisper-tiny so that they still understand speech.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '@saywire/testkit';
import { writeTensors } from '../../graphs/test/write-tensors.js';

const JSON_FILES = {
  config: 'config.json',
  generation: 'generation_config.json',
  tokenizer: 'tokenizer.json',
};

export function readCheckpoint(folder) {
  const file = readFileSync(join(folder, 'model.safetensors'));
  const start = 8 + Number(file.readBigUInt64LE(0));
  const { __metadata__, ...header } = JSON.parse(file.toString('utf8', 8, start));
  const tensors = Object.fromEntries(
    Object.entries(header).map(([name, { shape, data_offsets: offsets }]) => {
      const [from, to] = offsets.map((offset) => file.byteOffset + start + offset);
      return [name, { shape, values: new Float32Array(file.buffer.slice(from, to)) }];
    }),
  );
  const files = Object.entries(JSON_FILES).map(([key, name]) => [
    key,
    JSON.parse(readFileSync(join(folder, name), 'utf8')),
  ]);
  return { tensors, ...Object.fromEntries(files) };
}

export function writeCheckpoint(checkpoint, { dtype = 'F32', shards = 1 } = {}) {
  const folder = tempFolder();
  for (const [key, name] of Object.entries(JSON_FILES)) {
    if (checkpoint[key]) writeFileSync(join(folder, name), JSON.stringify(checkpoint[key]));
  }
  const tensors = Object.entries(checkpoint.tensors);
  const fileOf = (i) =>
    shards === 1 ? 'model.safetensors' : `model-0000${(i % shards) + 1}-of-0000${shards}.safetensors`;
  for (let shard = 0; shard < shards; shard++) {
    writeTensors(
      join(folder, fileOf(shard)),
      tensors.filter((_, i) => i % shards === shard),
      dtype,
    );
  }
  if (shards > 1) {
    const weight_map = Object.fromEntries(tensors.map(([name], i) => [name, fileOf(i)]));
    writeFileSync(join(folder, 'model.safetensors.index.json'), JSON.stringify({ weight_map }));
  }
  return folder;
}

export function copyDescription(from) {
  const folder = tempFolder();
  for (const name of Object.values(JSON_FILES)) copyFileSync(join(from, name), join(folder, name));
  return folder;
}

/** Each of the 80 bins is read from the two of 128 that lie nearest to it. */
export function with128MelBins(checkpoint) {
  const name = 'model.encoder.conv1.weight';
  const { shape, values } = checkpoint.tensors[name];
  const widened = new Float32Array(shape[0] * 128 * 3);
  values.forEach((value, i) => {
    const place = (((Math.floor(i / 3) % 80) + 1) * 129) / 81 - 1;
    const at = (Math.floor(i / 240) * 128 + Math.floor(place)) * 3 + (i % 3);
    widened[at] += value * (1 - (place % 1));
    widened[at + 3] += value * (place % 1);
  });
  const tensors = { ...checkpoint.tensors, [name]: { shape: [shape[0], 128, 3], values: widened } };
  return { ...checkpoint, tensors, config: { ...checkpoint.config, num_mel_bins: 128 } };
}

/** More encoder layers than decoder layers, as turbo and distil have. The new layer adds nothing to its input. */
export function withExtraEncoderLayer(checkpoint) {
  const last = checkpoint.config.encoder_layers - 1;
  const added = Object.entries(checkpoint.tensors)
    .filter(([name]) => name.startsWith(`model.encoder.layers.${last}.`))
    .map(([name, { shape, values }]) => [
      name.replace(`.${last}.`, `.${last + 1}.`),
      { shape, values: /out_proj|fc2/.test(name) ? new Float32Array(values.length) : values },
    ]);
  const tensors = { ...checkpoint.tensors, ...Object.fromEntries(added) };
  return { ...checkpoint, tensors, config: { ...checkpoint.config, encoder_layers: last + 2 } };
}

/** Adds a token at `id`, or with no `content` removes it, which moves every later id. */
function withTokenAt(checkpoint, id, content?) {
  const change = content ? 1 : -1;
  const name = 'model.decoder.embed_tokens.weight';
  const { shape, values } = checkpoint.tensors[name];
  const [count, width] = shape;
  const table = new Float32Array((count + change) * width);
  table.set(values.subarray(0, id * width));
  table.set(values.subarray((content ? id : id + 1) * width), (content ? id + 1 : id) * width);
  const moved = checkpoint.tokenizer.added_tokens.map((token) =>
    token.id >= id ? { ...token, id: token.id + change } : token,
  );
  const vocab = Object.fromEntries(
    Object.entries(checkpoint.tokenizer.model.vocab).filter(([, other]) => other < id),
  );
  return {
    ...checkpoint,
    tensors: { ...checkpoint.tensors, [name]: { shape: [count + change, width], values: table } },
    config: { ...checkpoint.config, vocab_size: count + change },
    tokenizer: { model: { vocab }, added_tokens: content ? [...moved, { id, content }] : moved },
  };
}

export const withCantonese = (checkpoint) => withTokenAt(checkpoint, 50_358, '<|yue|>');

/** One text token fewer and no generation settings, so that only its size says that it is English-only. */
export const englishOnly = (checkpoint) => ({ ...withTokenAt(checkpoint, 50_256), generation: undefined });
