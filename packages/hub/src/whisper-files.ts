import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { SaywireError } from '@saywire/protocol';
import { z } from 'zod';
import type { RemoteFile } from './download-file.js';
import { HubRepository } from './hub-repository.js';
import { isSafeFileName, type ModelDraft } from './model-draft.js';

const SHARD_INDEX = 'model.safetensors.index.json';
const MAX_SHARDS = 1000;
const MAX_JSON_BYTES = 16 * 2 ** 20;

const configSchema = z.object({ model_type: z.literal('whisper') });
const shardsSchema = z
  .object({ weight_map: z.record(z.string(), z.string().endsWith('.safetensors').refine(isSafeFileName)) })
  .transform((index) => [...new Set(Object.values(index.weight_map))])
  .refine((shards) => shards.length > 0 && shards.length <= MAX_SHARDS);

/** Downloads what the Whisper engine reads, and none of the repository's other copies of the weights. */
export async function downloadWhisperFiles(draft: ModelDraft, name: string): Promise<{ revision: string }> {
  const repository = new HubRepository(draft.http, name);
  const unusable = (problem: string): SaywireError =>
    new SaywireError(
      'bad_model',
      `${name} ${problem}. Use a Whisper checkpoint in Hugging Face safetensors form, such as openai/whisper-base.`,
    );

  async function required(file: string, problem = `lacks ${file}`): Promise<RemoteFile> {
    const found = await repository.find(file);
    if (!found) throw unusable(problem);
    return found;
  }

  async function readJson<T>(file: RemoteFile, schema: z.ZodType<T>, problem: string): Promise<T> {
    if ((file.sizeBytes ?? 0) > MAX_JSON_BYTES) throw unusable(`has a ${file.name} of over 16 MB`);
    await draft.download([file]);
    const text = await readFile(join(draft.folder, file.name), 'utf8');
    try {
      return schema.parse(JSON.parse(text.trim()));
    } catch {
      throw unusable(problem);
    }
  }

  async function weights(): Promise<RemoteFile[]> {
    const whole = await repository.find('model.safetensors');
    if (whole) return [whole];
    const index = await required(SHARD_INDEX, 'has no safetensors weights');
    const shards = [];
    const problem = `has a ${SHARD_INDEX} that is damaged or names files outside its folder`;
    for (const shard of await readJson(index, shardsSchema, problem)) shards.push(await required(shard));
    return shards;
  }

  async function tokenizer(): Promise<(RemoteFile | undefined)[]> {
    const whole = await repository.find('tokenizer.json');
    if (whole) return [whole];
    const vocabulary = await required('vocab.json', 'has neither tokenizer.json nor vocab.json');
    return [vocabulary, await required('merges.txt'), await repository.find('added_tokens.json')];
  }

  const config = await repository.find('config.json');
  if (!config) {
    const { endpoint } = draft.http.settings;
    const message = `${name} was not found at ${endpoint}, or has no config.json. Check the name.`;
    throw new SaywireError('unknown_model', message);
  }
  await readJson(config, configSchema, 'is not a Whisper model in Transformers format');
  // Everything is looked up first, so that a missing file is reported before gigabytes are fetched.
  const files = [
    await repository.find('generation_config.json'),
    ...(await tokenizer()),
    ...(await weights()),
  ];
  await draft.download(files.filter((file) => file !== undefined));
  return { revision: repository.revision };
}
