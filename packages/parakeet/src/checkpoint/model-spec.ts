import { join } from 'node:path';
import { badCheckpoint, readCheckpointJson } from '@saywire/graphs';
import { z } from 'zod';

/** The encoder turns eight mel frames into one of its own, which lasts 80 ms. */
export const MELS_PER_FRAME = 8;
export const FRAME_SECONDS = 0.08;

const count = z.int().positive();

const configSchema = z.object({
  model_type: z.literal('parakeet_tdt'),
  vocab_size: count,
  blank_token_id: count,
  decoder_hidden_size: count,
  num_decoder_layers: count,
  durations: z.array(z.int().nonnegative()).min(2),
  hidden_act: z.literal('relu'),
  max_symbols_per_step: count,
  encoder_config: z.object({
    hidden_size: count,
    intermediate_size: count,
    num_attention_heads: count,
    num_hidden_layers: count,
    num_mel_bins: count,
    conv_kernel_size: count,
    subsampling_conv_channels: count,
    subsampling_conv_kernel_size: z.literal(3),
    subsampling_factor: z.literal(MELS_PER_FRAME),
    hidden_act: z.literal('silu'),
    attention_bias: z.literal(false),
    convolution_bias: z.literal(false),
    scale_input: z.literal(false),
  }),
});
const tokenizerSchema = z.object({ model: z.object({ vocab: z.record(z.string(), z.int().nonnegative()) }) });

export const modelSpecSchema = z.object({
  width: count,
  hiddenWidth: count,
  heads: count,
  layers: count,
  melBins: count,
  kernelFrames: count,
  subsamplingChannels: count,
  decoderWidth: count,
  decoderLayers: count,
  /** The last token, which stands for no token. */
  blank: count,
  /** How many frames a step of the decoder may move on by. */
  durations: z.array(z.int()),
  mostTokensPerFrame: count,
});
export type ModelSpec = z.infer<typeof modelSpecSchema>;

export function readModelSpec(folder: string): { spec: ModelSpec; tokens: string[] } {
  const config = readCheckpointJson(join(folder, 'config.json'), configSchema);
  const { vocab } = readCheckpointJson(join(folder, 'tokenizer.json'), tokenizerSchema).model;
  const { encoder_config: encoder, blank_token_id: blank } = config;
  const tokens = Object.keys(vocab).sort((a, b) => vocab[a]! - vocab[b]!);
  if (tokens.length < blank || blank !== config.vocab_size - 1) {
    throw badCheckpoint(folder, 'has a tokenizer.json that does not fit its config.json');
  }
  const spec = {
    width: encoder.hidden_size,
    hiddenWidth: encoder.intermediate_size,
    heads: encoder.num_attention_heads,
    layers: encoder.num_hidden_layers,
    melBins: encoder.num_mel_bins,
    kernelFrames: encoder.conv_kernel_size,
    subsamplingChannels: encoder.subsampling_conv_channels,
    decoderWidth: config.decoder_hidden_size,
    decoderLayers: config.num_decoder_layers,
    blank,
    durations: config.durations,
    mostTokensPerFrame: config.max_symbols_per_step,
  };
  return { spec, tokens: tokens.slice(0, blank) };
}
