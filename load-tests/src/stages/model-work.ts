import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';

const configSchema = z.object({
  d_model: z.number(),
  num_mel_bins: z.number(),
  vocab_size: z.number(),
  encoder_layers: z.number(),
  decoder_layers: z.number(),
  decoder_attention_heads: z.number(),
});

export interface ModelWork {
  /** Multiply-adds. */
  encoder: number;
  decoderToken: number;
  /** Bytes of weights that one decoder step reads. */
  decoderBytes: number;
}

/** The arithmetic that a model needs for a window of `positions`, from its shape. */
export function modelWork(folder: string, positions: number): ModelWork {
  const config = configSchema.parse(JSON.parse(readFileSync(join(folder, 'config.json'), 'utf8')));
  const { d_model: width, encoder_layers: encoderLayers, decoder_layers: decoderLayers } = config;
  const square = width * width;
  const stem = 6 * config.num_mel_bins * width + 3 * square;
  const integerWeights = decoderLayers * 14 * square + config.vocab_size * width;
  const floatWeights = decoderLayers * 2 * square;
  const crossAttention = decoderLayers * 2 * config.decoder_attention_heads * positions * width;
  return {
    encoder: positions * (stem + encoderLayers * (12 * square + 2 * positions * width)),
    decoderToken: integerWeights + floatWeights + crossAttention,
    decoderBytes: integerWeights + 4 * floatWeights,
  };
}
