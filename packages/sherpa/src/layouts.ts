// How each family of models is given to sherpa-onnx, and what its results hold.
import { FBANK_SHIFT_SAMPLES, FBANK_WINDOW_SAMPLES } from '@saywire/fbank';
import { readOnnxMetadata, type ModelFolder } from '@saywire/engine/toolkit';
import { type EngineKind } from '@saywire/protocol';

export interface Layout {
  /** The graph that does most of the work. */
  mainGraph: string;
  /** Its part of sherpa-onnx's `modelConfig`, for a language or for any. */
  config(language?: string): object;
  /** How many entries `tokens.txt` must have. sherpa-onnx aborts when it meets an id that is not there. */
  tokenCount?: number;
  /** Left out, they are judged by the tokens. */
  languages?: readonly string[];
  wordTimes: boolean;
  /** Its tokens continue a word with `@@`. */
  paraformerTokens?: boolean;
  /** For a streaming model: the silence that carries the last sound through it, wherever in a chunk that falls. */
  tailSamples?: number;
}

/** sherpa-onnx fixes these for streaming Paraformer: frames in a chunk, and stacked rows of lookahead. */
const PARAFORMER_CHUNK_FRAMES = 61;
const PARAFORMER_LOOKAHEAD_ROWS = 3;
/** Parakeet v2 has 1,024 English tokens, and v3 has 8,192 for these languages. */
const PARAKEET_MULTILINGUAL_TOKENS = 8192;
const PARAKEET_LANGUAGES = 'en bg cs da de el es et fi fr hr hu it lt lv mt nl pl pt ro ru sk sl sv uk'.split(
  ' ',
);

const framesToSamples = (frames: number): number => frames * FBANK_SHIFT_SAMPLES + FBANK_WINDOW_SAMPLES;

const transducerFiles = (folder: ModelFolder): Record<'encoder' | 'decoder' | 'joiner', string> => ({
  encoder: folder.graph('encoder'),
  decoder: folder.graph('decoder'),
  joiner: folder.graph('joiner'),
});

export type SherpaKind = Exclude<EngineKind, 'whisper' | 'paraformer'>;

export const LAYOUTS: Record<SherpaKind, (folder: ModelFolder) => Promise<Layout>> = {
  async 'streaming-paraformer'(folder) {
    const paraformer = { encoder: folder.graph('encoder'), decoder: folder.graph('decoder') };
    const metadata = await readOnnxMetadata(paraformer.encoder);
    const lookaheadFrames = PARAFORMER_LOOKAHEAD_ROWS * metadata.count('lfr_window_shift');
    return {
      mainGraph: paraformer.encoder,
      config: () => ({ paraformer }),
      tokenCount: metadata.count('vocab_size'),
      wordTimes: false,
      paraformerTokens: true,
      // A chunk's last rows are read only with the next chunk, and a token fires some way after its sound.
      tailSamples: framesToSamples(
        lookaheadFrames + metadata.count('lfr_window_size') + PARAFORMER_CHUNK_FRAMES,
      ),
    };
  },

  async 'streaming-zipformer'(folder) {
    const transducer = transducerFiles(folder);
    const metadata = await readOnnxMetadata(transducer.encoder);
    return {
      mainGraph: transducer.encoder,
      config: () => ({ transducer }),
      tokenCount: (await readOnnxMetadata(transducer.decoder)).count('vocab_size'),
      wordTimes: true,
      // A chunk runs only once all its T frames are there, and a transducer may hold a token until the next.
      tailSamples: framesToSamples(metadata.count('T') + metadata.count('decode_chunk_len')),
    };
  },

  async parakeet(folder) {
    const transducer = transducerFiles(folder);
    const tokenCount = (await readOnnxMetadata(transducer.encoder)).count('vocab_size');
    return {
      mainGraph: transducer.encoder,
      config: () => ({ transducer, modelType: 'nemo_transducer' }),
      tokenCount,
      ...(tokenCount === PARAKEET_MULTILINGUAL_TOKENS && { languages: PARAKEET_LANGUAGES }),
      wordTimes: true,
    };
  },

  async 'sense-voice'(folder) {
    const model = folder.graph('model');
    return {
      mainGraph: model,
      config: (language = 'auto') => ({ senseVoice: { model, language, useInverseTextNormalization: 1 } }),
      tokenCount: (await readOnnxMetadata(model)).count('vocab_size'),
      languages: ['zh', 'en', 'ja', 'ko', 'yue'],
      wordTimes: true,
    };
  },

  async moonshine(folder) {
    const mergedDecoder = folder.findGraph('decoder_model_merged');
    const moonshine = mergedDecoder
      ? { encoder: folder.graph('encoder'), mergedDecoder }
      : {
          preprocessor: folder.graph('preprocess'),
          encoder: folder.graph('encode'),
          uncachedDecoder: folder.graph('uncached_decode'),
          cachedDecoder: folder.graph('cached_decode'),
        };
    return {
      mainGraph: moonshine.encoder,
      config: () => ({ moonshine }),
      languages: ['en'],
      wordTimes: false,
    };
  },
};
