// The models that can be pulled by name. Sizes are rounded and only shown; downloads are checked against the
// hashes here, or else against those that the hub publishes.
import { LANGUAGES } from '@saywire/protocol';
import { WHISPER_REPOSITORIES } from '../whisper-names.js';
import type { CatalogueEntry, FileSource } from './catalogue-schema.js';
import { DEFAULT_VOICE, piperVoice } from './piper-voices.js';

const RELEASES = 'https://github.com/k2-fsa/sherpa-onnx/releases/download';
const FUNASR = 'FunASR Model License';

const WHISPER_SIZES_MB: Record<string, number> = {
  'whisper-tiny': 154,
  'whisper-base': 293,
  'whisper-small': 970,
  'whisper-medium': 3060,
  'whisper-large-v1': 6170,
  'whisper-large-v2': 6170,
  'whisper-large-v3': 3090,
  'whisper-large-v3-turbo': 1620,
  'distil-small': 335,
  'distil-medium': 790,
  'distil-large-v2': 1510,
  'distil-large-v3': 1510,
  'distil-large-v3.5': 3030,
};

function whisperLanguages(name: string): string[] {
  if (name.endsWith('.en') || name.startsWith('distil-')) return ['en'];
  return LANGUAGES.filter((code) => code !== 'yue' || name.includes('v3'));
}

const WHISPER = [...WHISPER_REPOSITORIES].map(([name, repository]): CatalogueEntry => ({
  name,
  kind: 'whisper',
  sizeMb: WHISPER_SIZES_MB[name.replace(/\.en$/, '')],
  languages: whisperLanguages(name),
  licence: 'MIT',
  repository,
}));

/** The sherpa-onnx project publishes each recogniser twice, under one name. */
function recogniser(name: string, files: string[], differences: Partial<FileSource> = {}): FileSource[] {
  return [
    {
      repository: `csukuangfj/sherpa-onnx-${name}`,
      url: `${RELEASES}/asr-models/sherpa-onnx-${name}.tar.bz2`,
      files: [...files, 'tokens.txt'].map((file) => ({ name: file })),
      ...differences,
    },
  ];
}

const transducer = (suffix = ''): string[] =>
  ['encoder', 'decoder', 'joiner'].map((part) => `${part}${suffix}.int8.onnx`);
/** CC BY asks for the maker, the source, the licence and what was changed. */
const parakeetCredit = (version: string, changes: string): string =>
  `Parakeet TDT 0.6B ${version} is by NVIDIA (https://huggingface.co/nvidia/parakeet-tdt-0.6b-${version}), ` +
  `under CC BY 4.0 (https://creativecommons.org/licenses/by/4.0/). ${changes}`;
const MOONSHINE_FILES = [
  'preprocess.onnx',
  'encode.int8.onnx',
  'uncached_decode.int8.onnx',
  'cached_decode.int8.onnx',
];
const CAM_PLUS_PLUS = '3dspeaker_speech_campplus_sv_zh_en_16k-common_advanced.onnx';
const SEGMENTATION = 'sherpa-onnx-pyannote-segmentation-3-0';

const VOICE_SIZES_MB = { [DEFAULT_VOICE]: 64, 'en_US-john-medium': 64, 'en_GB-cori-high': 114 };
const VOICES = Object.entries(VOICE_SIZES_MB).map(([name, sizeMb]) => ({
  ...piperVoice(name)!,
  sizeMb,
}));

export const BUILT_IN_CATALOGUE: readonly CatalogueEntry[] = [
  ...WHISPER,
  {
    name: 'paraformer-zh',
    kind: 'paraformer',
    sizeMb: 228,
    languages: ['zh', 'en'],
    licence: FUNASR,
    sources: recogniser('paraformer-zh-2024-03-09', ['model.int8.onnx']),
  },
  {
    name: 'paraformer-zh-small',
    kind: 'paraformer',
    sizeMb: 83,
    languages: ['zh', 'en'],
    licence: FUNASR,
    sources: recogniser('paraformer-zh-small-2024-03-09', ['model.int8.onnx']),
  },
  {
    name: 'streaming-paraformer-zh',
    kind: 'streaming-paraformer',
    sizeMb: 237,
    languages: ['zh', 'en'],
    licence: FUNASR,
    sources: recogniser('streaming-paraformer-bilingual-zh-en', ['encoder.int8.onnx', 'decoder.int8.onnx']),
  },
  {
    name: 'streaming-zipformer-en',
    kind: 'streaming-zipformer',
    sizeMb: 73,
    languages: ['en'],
    licence: 'Apache-2.0',
    sources: recogniser('streaming-zipformer-en-2023-06-26', [
      ...transducer('-epoch-99-avg-1-chunk-16-left-128'),
      'bpe.model',
    ]),
  },
  {
    name: 'parakeet-v2',
    kind: 'parakeet',
    sizeMb: 661,
    languages: ['en'],
    licence: 'CC-BY-4.0',
    credit: parakeetCredit('v2', 'The sherpa-onnx project converted its weights to ONNX and quantised them.'),
    sources: recogniser('nemo-parakeet-tdt-0.6b-v2-int8', transducer()),
  },
  {
    name: 'parakeet-v3',
    kind: 'parakeet',
    sizeMb: 673,
    languages: 'bg cs da de el en es et fi fr hr hu it lt lv mt nl pl pt ro ru sk sl sv uk'.split(' '),
    licence: 'CC-BY-4.0',
    credit: parakeetCredit('v3', 'Saywire converts its weights to ONNX and quantises them.'),
    build: true,
    sources: [
      {
        repository: 'nvidia/parakeet-tdt-0.6b-v3',
        revision: '541d1f99c6b0c3cd0b11a95167540bb8edefd82b',
        files: [
          {
            name: 'config.json',
            sizeBytes: 1153,
            sha256: 'e747b85e1bdfd300c8b8ac63bac8dd5221f8fe9bc275b48d06c735fcd6971b6e',
          },
          {
            name: 'tokenizer.json',
            sizeBytes: 1_159_960,
            sha256: 'bd321b096832a3f270bd3b2a88823957920f1a5c5ada71114a26ea729d0cbe91',
          },
          {
            name: 'model.safetensors',
            sizeBytes: 2_508_311_120,
            sha256: '3a2026366188c8c68598edbbff92f8d11590a08e0ae2e6775544e7b07d6a5e11',
          },
        ],
      },
    ],
  },
  {
    name: 'sense-voice',
    kind: 'sense-voice',
    sizeMb: 239,
    languages: ['zh', 'en', 'ja', 'ko', 'yue'],
    licence: FUNASR,
    sources: recogniser('sense-voice-zh-en-ja-ko-yue-int8-2024-07-17', ['model.int8.onnx'], {
      repository: 'csukuangfj/sherpa-onnx-sense-voice-zh-en-ja-ko-yue-2024-07-17',
    }),
  },
  {
    name: 'moonshine-tiny',
    kind: 'moonshine',
    sizeMb: 124,
    languages: ['en'],
    licence: 'MIT',
    sources: recogniser('moonshine-tiny-en-int8', MOONSHINE_FILES),
  },
  {
    name: 'moonshine-base',
    kind: 'moonshine',
    sizeMb: 286,
    languages: ['en'],
    licence: 'MIT',
    sources: recogniser('moonshine-base-en-int8', MOONSHINE_FILES),
  },
  {
    name: 'speakers',
    kind: 'speakers',
    sizeMb: 34,
    languages: [],
    licence: 'Apache-2.0 and MIT',
    sources: [
      {
        repository: 'csukuangfj/speaker-embedding-models',
        // The release's tag is spelled this way.
        url: `${RELEASES}/speaker-recongition-models/${CAM_PLUS_PLUS}`,
        files: [
          {
            name: 'embedding.onnx',
            path: CAM_PLUS_PLUS,
            sizeBytes: 28_281_164,
            sha256: 'aa3cfc16963a10586a9393f5035d6d6b57e98d358b347f80c2a30bf4f00ceba2',
          },
        ],
      },
      {
        repository: `csukuangfj/${SEGMENTATION}`,
        url: `${RELEASES}/speaker-segmentation-models/${SEGMENTATION}.tar.bz2`,
        files: [
          {
            name: 'segmentation.onnx',
            path: 'model.onnx',
            sizeBytes: 5_992_913,
            sha256: '220ad67ca923bef2fa91f2390c786097bf305bceb5e261d4af67b38e938e1079',
          },
        ],
      },
    ],
  },
  {
    name: 'punctuation',
    kind: 'punctuation',
    sizeMb: 76,
    languages: ['zh', 'en'],
    licence: FUNASR,
    sources: [
      {
        url: `${RELEASES}/punctuation-models/sherpa-onnx-punct-ct-transformer-zh-en-vocab272727-2024-04-12-int8.tar.bz2`,
        files: [{ name: 'model.int8.onnx' }],
      },
    ],
  },
  {
    name: 'denoiser',
    kind: 'denoiser',
    sizeMb: 0.5,
    languages: [],
    licence: 'MIT',
    sources: [
      {
        repository: 'csukuangfj/speech-enhancement-models',
        url: `${RELEASES}/speech-enhancement-models/gtcrn_simple.onnx`,
        files: [{ name: 'gtcrn_simple.onnx' }],
      },
    ],
  },
  {
    name: 'all-minilm-l6-v2',
    kind: 'embeddings',
    sizeMb: 24,
    languages: ['en'],
    licence: 'Apache-2.0',
    sources: [
      {
        repository: 'Xenova/all-MiniLM-L6-v2',
        files: [
          {
            name: 'model.onnx',
            path: 'onnx/model_quantized.onnx',
            sizeBytes: 22_972_370,
            sha256: 'afdb6f1a0e45b715d0bb9b11772f032c399babd23bfc31fed1c170afc848bdb1',
          },
          { name: 'tokenizer.json' },
          { name: 'tokenizer_config.json' },
        ],
      },
    ],
  },
  ...VOICES,
];
