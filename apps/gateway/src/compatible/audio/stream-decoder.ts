import { setImmediate as letOthersRun } from 'node:timers/promises';
import { decodeStream, parseWavHeader, type WavHeader } from '@saywire/audio';
import { wrapOpus } from './ogg-opus.js';
import {
  channelsSchema,
  INTEGER_SAMPLES,
  PcmConverter,
  rateSchema,
  type PcmFormat,
} from './pcm-converter.js';

const SIGNATURE_BYTES = 12;
const WAV_HEADER_BYTES = 64 * 1024;
const SIGNATURE = /^(RIFF....WAVE|OggS|fLaC|#!AMR|.E\xdf\xa3)/s;

/** What the sender says that audio without a container is. */
export type BareFormat = PcmFormat | 'opus' | 'amrnb' | 'amrwb' | 'g729';

function formatOfWav({
  encoding,
  bitsPerSample,
  sampleRateHz: rateHz,
  channels,
}: WavHeader): PcmFormat | undefined {
  const others = { '3/32': 'f32', '6/8': 'alaw', '7/8': 'mulaw' } as const;
  const sample =
    encoding === 1
      ? INTEGER_SAMPLES[bitsPerSample / 8 - 1]
      : others[`${encoding}/${bitsPerSample}` as keyof typeof others];
  const isUsual = rateSchema.safeParse(rateHz).success && channelsSchema.safeParse(channels).success;
  return sample && isUsual ? { sample, rateHz, channels } : undefined;
}

async function* convert(
  format: PcmFormat,
  source: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array, void> {
  const converter = new PcmConverter(format);
  for await (const chunk of source) {
    for (const pcm of converter.push(chunk)) {
      yield pcm;
      await letOthersRun();
    }
  }
  yield converter.finish();
}

/** Turns audio as other APIs' clients send it into what a stream carries. A container outranks the stated format. */
export class StreamDecoder {
  /** True once a child process decodes, so that audio comes out some time after it went in. */
  lags = false;

  constructor(
    private readonly format: BareFormat | undefined,
    private readonly signal: AbortSignal,
  ) {}

  async *decode(source: AsyncGenerator<Uint8Array, void>): AsyncGenerator<Uint8Array, void> {
    const chunks: Uint8Array[] = [];
    let head = Buffer.alloc(0);
    const isWav = (): boolean => head.toString('latin1', 0, 4) === 'RIFF' && head.length < WAV_HEADER_BYTES;
    while (head.length < SIGNATURE_BYTES || (isWav() && !parseWavHeader(head))) {
      const { done, value } = await source.next();
      if (done) break;
      chunks.push(value);
      head = Buffer.concat([head, value]);
    }
    if (head.length === 0) return;
    async function* all(first = chunks): AsyncGenerator<Uint8Array, void> {
      yield* first;
      yield* source;
    }

    const wav = parseWavHeader(head);
    const wavFormat = wav && formatOfWav(wav);
    if (wavFormat) return yield* convert(wavFormat, all([head.subarray(wav.dataOffset)]));
    const format = SIGNATURE.test(head.toString('latin1', 0, SIGNATURE_BYTES)) ? undefined : this.format;
    if (typeof format === 'object') return yield* convert(format, all());
    this.lags = true;
    const { signal } = this;
    yield* format === 'opus'
      ? decodeStream(wrapOpus(all()), { signal })
      : decodeStream(all(), { demuxer: format, signal });
  }
}
