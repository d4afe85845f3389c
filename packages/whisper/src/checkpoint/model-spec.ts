import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { badCheckpoint, readCheckpointJson } from '@saywire/graphs';
import { LANGUAGES } from '@saywire/protocol';
import { z } from 'zod';

/** 30 s of audio, at 50 encoder positions a second. */
export const AUDIO_POSITIONS = 1500;
export const POSITIONS_PER_SECOND = 50;

const count = z.int().positive();
const tokenId = z.int().nonnegative();
const tokenIds = z.record(z.string(), tokenId);

const configSchema = z.object({
  model_type: z.literal('whisper'),
  d_model: count,
  num_mel_bins: count,
  vocab_size: count,
  encoder_layers: count,
  encoder_attention_heads: count,
  encoder_ffn_dim: count,
  decoder_layers: count,
  decoder_attention_heads: count,
  decoder_ffn_dim: count,
  max_source_positions: z.literal(AUDIO_POSITIONS).optional(),
  max_target_positions: count.default(448),
  suppress_tokens: z.array(z.int()).nullish(),
});
const generationSchema = z.object({
  is_multilingual: z.boolean().nullish(),
  suppress_tokens: z.array(z.int()).nullish(),
  alignment_heads: z.array(z.tuple([tokenId, tokenId])).nullish(),
});
const tokenizerSchema = z.object({
  model: z.object({ vocab: tokenIds }),
  added_tokens: z.array(z.object({ id: tokenId, content: z.string() })),
});

const stackSchema = z.object({ layers: count, heads: count, hiddenWidth: count });

/** What the engine needs to know of a checkpoint, besides its weights. */
export const modelSpecSchema = z.object({
  width: count,
  melBins: count,
  vocabularySize: count,
  textPositions: count,
  encoder: stackSchema,
  decoder: stackSchema,
  /** The [layer, head] pairs whose cross-attention follows the speech. */
  alignmentHeads: z.array(z.tuple([tokenId, tokenId])),
  suppressed: z.array(tokenId),
  tokens: z.object({
    /** Ids below this one are text. */
    end: tokenId,
    start: tokenId,
    previous: tokenId,
    transcribe: tokenId,
    translate: tokenId,
    noSpeech: tokenId,
    noTimestamps: tokenId,
    /** Empty for an English-only model. */
    languages: tokenIds,
  }),
});
export type ModelSpec = z.infer<typeof modelSpecSchema>;

/** English-only checkpoints have one token fewer than the first multilingual ones. */
const ENGLISH_ONLY_VOCABULARY_SIZE = 51_864;

function readTokenIds(folder: string): Map<string, number> {
  const tokenizerPath = join(folder, 'tokenizer.json');
  if (!existsSync(tokenizerPath) && existsSync(join(folder, 'vocab.json'))) {
    const files = ['vocab.json', 'added_tokens.json'].map((name) => join(folder, name));
    return new Map(files.flatMap((path) => Object.entries(readCheckpointJson(path, tokenIds))));
  }
  const { model, added_tokens } = readCheckpointJson(tokenizerPath, tokenizerSchema);
  return new Map([
    ...Object.entries(model.vocab),
    ...added_tokens.map(({ content, id }) => [content, id] as const),
  ]);
}

function specialTokens(folder: string, ids: Map<string, number>, multilingual: boolean): ModelSpec['tokens'] {
  const find = (...names: string[]): number => {
    const id = names.map((name) => ids.get(`<|${name}|>`)).find((found) => found !== undefined);
    if (id === undefined) throw badCheckpoint(folder, `has a tokenizer without <|${names[0]}|>`);
    return id;
  };
  const languages = multilingual ? LANGUAGES.filter((code) => ids.has(`<|${code}|>`)) : [];
  return {
    end: find('endoftext'),
    start: find('startoftranscript'),
    previous: find('startofprev'),
    transcribe: find('transcribe'),
    translate: find('translate'),
    noSpeech: find('nospeech', 'nocaptions'),
    noTimestamps: find('notimestamps'),
    languages: Object.fromEntries(languages.map((code) => [code, find(code)])),
  };
}

/** Distilled checkpoints often keep their teacher's list, which names layers that they no longer have. */
function alignmentHeads(
  listed: [number, number][],
  { layers, heads }: ModelSpec['decoder'],
): [number, number][] {
  if (listed.length > 0 && listed.every(([layer, head]) => layer < layers && head < heads)) return listed;
  const firstLayer = Math.floor(layers / 2);
  return Array.from({ length: (layers - firstLayer) * heads }, (_, i) => [
    firstLayer + Math.floor(i / heads),
    i % heads,
  ]);
}

/** Reads a checkpoint's description, and its text tokens in order of id, spelled as the tokenizer file has them. */
export function readModelSpec(folder: string): { spec: ModelSpec; textTokens: string[] } {
  const config = readCheckpointJson(join(folder, 'config.json'), configSchema);
  const generationPath = join(folder, 'generation_config.json');
  const generation = existsSync(generationPath) ? readCheckpointJson(generationPath, generationSchema) : {};
  const ids = readTokenIds(folder);
  const multilingual = generation.is_multilingual ?? config.vocab_size !== ENGLISH_ONLY_VOCABULARY_SIZE;
  const tokens = specialTokens(folder, ids, multilingual);
  const stack = (name: 'encoder' | 'decoder'): ModelSpec['encoder'] => ({
    layers: config[`${name}_layers`],
    heads: config[`${name}_attention_heads`],
    hiddenWidth: config[`${name}_ffn_dim`],
  });
  const textTokens = new Array<string>(tokens.end).fill('');
  for (const [token, id] of ids) if (id < tokens.end) textTokens[id] = token;
  const spec = {
    width: config.d_model,
    melBins: config.num_mel_bins,
    vocabularySize: config.vocab_size,
    textPositions: config.max_target_positions,
    encoder: stack('encoder'),
    decoder: stack('decoder'),
    alignmentHeads: alignmentHeads(generation.alignment_heads ?? [], stack('decoder')),
    suppressed: (generation.suppress_tokens ?? config.suppress_tokens ?? []).filter(
      (id) => id >= 0 && id < tokens.end,
    ),
    tokens,
  };
  return { spec, textTokens };
}
