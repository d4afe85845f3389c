import type { EngineOptions, SpeechEngine } from '@saywire/engine';
import {
  languagesOfTokens,
  ModelFolder,
  precisionOf,
  readOnnxMetadata,
  readTokens,
} from '@saywire/engine/toolkit';
import { openSession, resolveDevice } from '@saywire/onnx';
import { SaywireError } from '@saywire/protocol';
import { FeatureMaker } from './features.js';
import { Network } from './network.js';
import { ParaformerEngine } from './paraformer-engine.js';

const MAX_SECONDS = 30;
const CONCURRENCY = { cpu: 8, cuda: 32 };

/** Opens an offline Paraformer as exported for sherpa-onnx: `model.onnx` or `model.int8.onnx`, and `tokens.txt`. */
export async function openParaformer(options: EngineOptions): Promise<SpeechEngine> {
  const { gpu, threads } = options;
  const [folder, device] = await Promise.all([
    ModelFolder.open(options.folder),
    resolveDevice(options.device, gpu),
  ]);
  // CUDA has no kernels for the int8 file's matrix products, which would then run on the CPU.
  const graph = folder.graph('model', device === 'cuda' ? 'float' : 'int8');
  const metadata = await readOnnxMetadata(graph);
  const features = new FeatureMaker(metadata);
  const tokens = await readTokens(folder.file('tokens.txt'), metadata.count('vocab_size'));
  const session = await openSession(graph, { device, gpu, threads }).catch((cause: unknown) => {
    const reason = SaywireError.from(cause).message.split('\n')[0];
    throw new SaywireError('bad_model', `${graph} could not be loaded (${reason}). Pull it again.`, {
      cause,
    });
  });
  const network = new Network(session, features.width, tokens.indexOf('</s>'));
  const capabilities = {
    languages: options.languages?.length ? options.languages : languagesOfTokens(tokens),
    detectsLanguage: true,
    translates: false,
    wordTimes: network.hasPeaks,
    prompt: false,
    hotwords: false,
    unpunctuated: true,
    maxSeconds: MAX_SECONDS,
    concurrency: CONCURRENCY[device],
  };
  return new ParaformerEngine(
    { device, precision: precisionOf(graph), capabilities },
    features,
    network,
    tokens,
  );
}
