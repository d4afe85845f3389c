import type { EngineInfo, EngineOptions, SpeechEngine } from '@saywire/engine';
import {
  detectEngineKind,
  languagesOfTokens,
  ModelFolder,
  precisionOf,
  readTokens,
} from '@saywire/engine/toolkit';
import { SAMPLE_RATE_HZ, SaywireError } from '@saywire/protocol';
import { loadAddon } from './addon.js';
import { LAYOUTS } from './layouts.js';
import { OfflineEngine } from './offline-engine.js';
import { ResultReader } from './result-reader.js';
import { StreamingEngine } from './streaming-engine.js';

const MAX_SECONDS = 30;
/** Nothing is batched, so more would only keep requests from a worker that is free sooner. */
const CONCURRENCY = { offline: 2, streaming: 4 };

/** Opens a streaming Paraformer or Zipformer, a Parakeet, a SenseVoice or a Moonshine, whichever the folder holds. */
export async function openSherpa(options: EngineOptions): Promise<SpeechEngine> {
  if (options.device === 'cuda') {
    throw new SaywireError(
      'device_unavailable',
      'This model runs only on the CPU. Use --device auto or cpu.',
    );
  }
  const kind = await detectEngineKind(options.folder);
  if (kind === undefined || kind === 'whisper' || kind === 'paraformer') {
    const message = `${options.folder} holds no model for sherpa-onnx. See docs/reference/engines.md for the files of each.`;
    throw new SaywireError('bad_model', message);
  }
  const folder = await ModelFolder.open(options.folder);
  const layout = await LAYOUTS[kind](folder);
  const tokensFile = folder.file('tokens.txt');
  const tokens = await readTokens(tokensFile, layout.tokenCount);
  const words = tokens.filter((token) => !token.startsWith('<'));
  const { tailSamples } = layout;

  const languages = options.languages?.length
    ? options.languages
    : (layout.languages ?? languagesOfTokens(tokens));
  const info: EngineInfo = {
    device: 'cpu',
    precision: precisionOf(layout.mainGraph),
    capabilities: {
      languages,
      detectsLanguage: languages.length > 1 && kind !== 'parakeet',
      translates: false,
      wordTimes: layout.wordTimes,
      prompt: false,
      hotwords: false,
      unpunctuated:
        layout.paraformerTokens ?? (kind !== 'moonshine' && !words.some((token) => /^▁?[,，]$/.test(token))),
      streaming: tailSamples !== undefined,
      maxSeconds: MAX_SECONDS,
      concurrency: CONCURRENCY[tailSamples ? 'streaming' : 'offline'],
    },
  };
  const onlyCapitals = kind === 'streaming-zipformer' && !words.some((token) => /\p{Ll}/u.test(token));
  const reader = new ResultReader(layout, languages, onlyCapitals);
  const configFor = (language?: string): object => ({
    featConfig: { sampleRate: SAMPLE_RATE_HZ, featureDim: 80 },
    modelConfig: {
      ...layout.config(language),
      tokens: tokensFile,
      numThreads: options.threads,
      provider: 'cpu',
    },
    decodingMethod: 'greedy_search',
  });

  if (!tailSamples) return new OfflineEngine(info, configFor, reader);

  const { OnlineRecognizer } = loadAddon();
  const engine = new StreamingEngine(info, new OnlineRecognizer(configFor()), reader, tailSamples);
  // A short partial may not fill one chunk, and graphs that do not fit together should fail while loading.
  await engine.recognize({
    pcm: Int16Array.from({ length: SAMPLE_RATE_HZ }, (_, i) => i % 4000),
    quality: 'final',
  });
  return engine;
}
