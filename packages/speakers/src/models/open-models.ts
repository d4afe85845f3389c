// Tensors bind by position and settings come from the files' metadata, as in sherpa-onnx, whose files these are.
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fbank } from '@saywire/fbank';
import { loadRuntime, openSession, type Session } from '@saywire/onnx';
import { SAMPLE_RATE_HZ, SaywireError } from '@saywire/protocol';
import { toUnit } from '../voice.js';
import { readMetadata, withUnrectifiedOutput } from './onnx-file.js';
import { SPEAKER_MODEL_FILES, type VoiceModels } from './voice-models.js';

const EMBEDDING_FRAMEWORKS = ['3d-speaker', 'wespeaker'];
/** One byte holds a frame's speakers. */
const MAX_LOCAL_SPEAKERS = 8;

const badModel = (path: string, problem: string, cause?: unknown): SaywireError =>
  new SaywireError(
    'bad_model',
    `${path} ${problem}. Get the speaker models again with \`saywire models pull speakers\`.`,
    { cause },
  );

interface ModelFile {
  path: string;
  hash: string;
  session: Session;
  output: string;
  metadata: Map<string, string>;
}

async function openFile(
  path: string,
  threads: number,
  prepare = (bytes: Uint8Array) => bytes,
): Promise<ModelFile> {
  const bytes = await readFile(path).catch((cause: NodeJS.ErrnoException) => {
    throw badModel(path, `cannot be read (${cause.code})`, cause);
  });
  try {
    const prepared = prepare(bytes);
    const session = await openSession(prepared, { threads });
    const output = session.outputNames.at(prepared === bytes ? 0 : -1)!;
    const hash = createHash('sha256').update(bytes).digest('hex').slice(0, 16);
    return { path, hash, session, output, metadata: readMetadata(bytes) };
  } catch (cause) {
    throw badModel(path, 'is damaged, or is not an ONNX model', cause);
  }
}

function setting({ path, metadata }: ModelFile, key: string): number {
  const value = Number(metadata.get(key));
  if (Number.isInteger(value) && value > 0) return value;
  throw badModel(path, `is not the expected kind of model: its metadata has no "${key}"`);
}

async function run(
  { session, output }: ModelFile,
  data: Float32Array,
  shape: number[],
): Promise<Float32Array> {
  const outputs = await session.run({ [session.inputNames[0]!]: new (loadRuntime().Tensor)(data, shape) });
  return outputs[output]!.data as Float32Array;
}

/** The speakers, as bits, that each of the model's classes stands for: nobody, then each alone, then each pair. */
export function powersetClasses(speakers: number, mostAtOnce: number): number[] {
  const sets = (size: number, from: number): number[] => {
    if (size === 0) return [0];
    const firsts = Array.from({ length: Math.max(0, speakers - from) }, (_, index) => from + index);
    return firsts.flatMap((first) => sets(size - 1, first + 1).map((rest) => rest | (1 << first)));
  };
  return Array.from({ length: mostAtOnce + 1 }, (_, size) => sets(size, 0)).flat();
}

/** `scores` is [frames, classes]. */
export function decodePowerset(scores: Float32Array, classes: readonly number[]): Uint8Array {
  return Uint8Array.from({ length: scores.length / classes.length }, (_, frame) => {
    const row = scores.subarray(frame * classes.length, (frame + 1) * classes.length);
    return classes[row.indexOf(Math.max(...row))] ?? 0;
  });
}

function subtractMeans(data: Float32Array, bins: number): void {
  for (let bin = 0; bin < bins; bin++) {
    let sum = 0;
    for (let at = bin; at < data.length; at += bins) sum += data[at]!;
    const mean = (sum * bins) / data.length;
    for (let at = bin; at < data.length; at += bins) data[at]! -= mean;
  }
}

/** Its calls block the thread, so a server opens it in a child process. */
export async function openSpeakerModels(folder: string, threads = 1): Promise<VoiceModels> {
  const embedding = await openFile(
    join(folder, SPEAKER_MODEL_FILES.embedding),
    threads,
    withUnrectifiedOutput,
  );
  const segmentation = await openFile(join(folder, SPEAKER_MODEL_FILES.segmentation), threads);
  const dimensions = setting(embedding, 'output_dim');
  if (!EMBEDDING_FRAMEWORKS.includes(embedding.metadata.get('framework') ?? '')) {
    throw badModel(embedding.path, 'is neither a 3D-Speaker nor a WeSpeaker model');
  }
  for (const file of [embedding, segmentation]) {
    if (setting(file, 'sample_rate') !== SAMPLE_RATE_HZ) throw badModel(file.path, 'is not for 16 kHz audio');
  }
  const speakers = Math.min(setting(segmentation, 'num_speakers'), MAX_LOCAL_SPEAKERS);
  const classes = powersetClasses(
    speakers,
    Math.min(speakers, setting(segmentation, 'powerset_max_classes')),
  );
  if (classes.length !== setting(segmentation, 'num_classes')) {
    throw badModel(segmentation.path, 'has classes that do not match its speakers');
  }
  const frameSamples = setting(segmentation, 'receptive_field_shift');
  const normalised = embedding.metadata.get('normalize_samples') !== '0';
  const centred = embedding.metadata.get('feature_normalize_type') === 'global-mean';

  return {
    info: {
      model: embedding.hash,
      dimensions,
      windowSamples: setting(segmentation, 'window_size'),
      frameSamples,
      frameOffset: Math.round((setting(segmentation, 'receptive_field_size') - frameSamples) / 2),
    },
    async embed(pcm) {
      const { data, frames, bins } = fbank(pcm, { window: 'povey', normalised });
      if (centred) subtractMeans(data, bins);
      return toUnit(await run(embedding, data, [1, frames, bins]));
    },
    async segment(pcm) {
      const samples = new Float32Array(pcm).map((sample) => sample / 32_768);
      return decodePowerset(await run(segmentation, samples, [1, 1, samples.length]), classes);
    },
  };
}
