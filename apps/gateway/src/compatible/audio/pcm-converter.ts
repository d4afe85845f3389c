import { ChannelMixer } from '@saywire/audio';
import { Resampler } from '@saywire/client/resampler';
import { SAMPLE_RATE_HZ } from '@saywire/protocol';
import { z } from 'zod';

export const rateSchema = z.int().min(4000).max(384_000);
export const channelsSchema = z.int().min(1).max(64);

// G.711 keeps a sign, a 3-bit exponent and a 4-bit mantissa, with some or all of the bits inverted.
function muLaw(byte: number): number {
  const bits = ~byte;
  const size = ((((bits & 15) << 3) + 132) << ((bits >> 4) & 7)) - 132;
  return bits & 128 ? -size : size;
}

function aLaw(byte: number): number {
  const bits = byte ^ 0x55;
  const exponent = (bits >> 4) & 7;
  const step = ((bits & 15) << 4) + 8;
  const size = exponent === 0 ? step : (step + 256) << (exponent - 1);
  return bits & 128 ? size : -size;
}

const finite = (value: number): number => (Number.isFinite(value) ? value : 0);

const SAMPLES = {
  u8: { bytes: 1, read: (data, at) => (data[at]! - 128) / 2 ** 7 },
  s16: { bytes: 2, read: (data, at) => data.readInt16LE(at) / 2 ** 15 },
  s24: { bytes: 3, read: (data, at) => data.readIntLE(at, 3) / 2 ** 23 },
  s32: { bytes: 4, read: (data, at) => data.readInt32LE(at) / 2 ** 31 },
  f32: { bytes: 4, read: (data, at) => finite(data.readFloatLE(at)) },
  mulaw: { bytes: 1, read: (data, at) => muLaw(data[at]!) / 2 ** 15 },
  alaw: { bytes: 1, read: (data, at) => aLaw(data[at]!) / 2 ** 15 },
} satisfies Record<string, { bytes: number; read(data: Buffer, at: number): number }>;

export type SampleType = keyof typeof SAMPLES;
/** By width in bytes, less one. As in a WAV file, 8 bits are unsigned. */
export const INTEGER_SAMPLES: readonly SampleType[] = ['u8', 's16', 's24', 's32'];

export interface PcmFormat {
  sample: SampleType;
  rateHz: number;
  channels: number;
}

const bytesOf = (pcm: Int16Array): Uint8Array => new Uint8Array(pcm.buffer, pcm.byteOffset, pcm.byteLength);

/** Converts raw audio, cut anywhere, to what a stream carries. */
export class PcmConverter {
  private readonly mixer = new ChannelMixer();
  /** Absent when the audio is in the right format already. */
  private readonly resampler: Resampler | undefined;
  private rest = Buffer.alloc(0);

  constructor(private readonly format: PcmFormat) {
    const { sample, rateHz, channels } = format;
    if (sample === 's16' && rateHz === SAMPLE_RATE_HZ && channels === 1) return;
    this.resampler = new Resampler(rateHz);
  }

  /** Gives at most a second at a time, so that the caller can let others have a turn. */
  *push(bytes: Uint8Array): Generator<Uint8Array, void, void> {
    if (!this.resampler) return yield bytes;
    const { sample, rateHz, channels } = this.format;
    const { bytes: width, read } = SAMPLES[sample];
    this.rest = Buffer.concat([this.rest, bytes]);
    while (this.rest.length >= width * channels) {
      const frames = Math.min(rateHz, Math.floor(this.rest.length / width / channels));
      const samples = new Float32Array(frames * channels);
      for (let i = 0; i < samples.length; i++) samples[i] = read(this.rest, i * width);
      this.rest = this.rest.subarray(samples.length * width);
      yield bytesOf(this.resampler.push(this.mixer.mix({ samples, channels })));
    }
  }

  finish(): Uint8Array {
    return this.resampler ? bytesOf(this.resampler.finish()) : new Uint8Array(0);
  }
}
