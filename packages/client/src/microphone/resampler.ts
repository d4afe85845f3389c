import { SAMPLE_RATE_HZ } from '@saywire/protocol';

/** With a Blackman window, this many on each side give a transition band of about 1.3 kHz. */
const ZERO_CROSSINGS = 32;
/** Of the lower rate's Nyquist frequency, so that the transition ends where aliasing would begin. */
const CUTOFF = 0.92;
/** What 11,025 Hz needs. An odd rate would need 16,000 filters, so neighbouring phases share one. */
const MOST_PHASES = 640;

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/**
 * Converts float samples at any rate to PCM, by default at 16 kHz, with a polyphase windowed-sinc filter.
 * Asking the browser for a 16 kHz AudioContext would be shorter, but Firefox will not connect a microphone to one.
 */
export class Resampler {
  /** Output sample n lies at input position n * down / up. */
  private readonly up: number;
  private readonly down: number;
  private readonly reach: number;
  private readonly filters: Float32Array[];
  private pending: Float32Array;
  /** Of the next output's first tap in `pending`, in steps of 1 / up. */
  private position = 0;

  constructor(inputRateHz: number, outputRateHz = SAMPLE_RATE_HZ) {
    const common = gcd(Math.round(inputRateHz), outputRateHz);
    this.up = outputRateHz / common;
    this.down = Math.round(inputRateHz) / common;
    const bandwidth = this.up === this.down ? 1 : CUTOFF * Math.min(1, this.up / this.down);
    this.reach = Math.ceil(ZERO_CROSSINGS / bandwidth);
    const phases = Math.min(this.up, MOST_PHASES);
    this.filters = Array.from({ length: phases }, (_, phase) =>
      lowPass(this.reach, bandwidth, phase / phases),
    );
    this.pending = new Float32Array(this.reach - 1);
  }

  push(samples: Float32Array): Int16Array {
    const input = new Float32Array(this.pending.length + samples.length);
    input.set(this.pending);
    input.set(samples, this.pending.length);
    const end = (input.length - 2 * this.reach + 1) * this.up;
    const output = new Int16Array(Math.max(0, Math.ceil((end - this.position) / this.down)));
    for (let n = 0; n < output.length; n++, this.position += this.down) {
      const first = Math.floor(this.position / this.up);
      const filter = this.filters[Math.floor(((this.position % this.up) * this.filters.length) / this.up)]!;
      let sum = 0;
      for (let tap = 0; tap < filter.length; tap++) sum += filter[tap]! * input[first + tap]!;
      output[n] = Math.max(-32768, Math.min(32767, Math.round(sum * 32768)));
    }
    const used = Math.floor(this.position / this.up);
    this.pending = input.subarray(used);
    this.position -= used * this.up;
    return output;
  }

  /** The samples that were waiting for later input. */
  finish(): Int16Array {
    return this.push(new Float32Array(this.reach));
  }
}

function lowPass(reach: number, bandwidth: number, delay: number): Float32Array {
  const taps = Float32Array.from({ length: 2 * reach }, (_, tap) => {
    const angle = Math.PI * (tap - (reach - 1) - delay);
    const window = 0.42 + 0.5 * Math.cos(angle / reach) + 0.08 * Math.cos((2 * angle) / reach);
    return window * (angle === 0 ? 1 : Math.sin(angle * bandwidth) / (angle * bandwidth));
  });
  const gain = taps.reduce((sum, tap) => sum + tap, 0);
  return taps.map((tap) => tap / gain);
}
