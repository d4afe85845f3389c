// Tells a person's voice from the assistant's own, which a loudspeaker brings back to the microphone. An echo is a
// delayed copy of what was played, so it correlates with that at some delay. Another voice does not, and over an echo
// it lowers the correlation. A wrong verdict only stops the speech or fails to: nothing heard here becomes input.
import { SAMPLE_RATE_HZ } from '@saywire/protocol';
import { VoiceGate } from '../../hands-free/voice-gate.js';

const DECIMATION = 4;
const samples = (ms: number): number => (ms * SAMPLE_RATE_HZ) / DECIMATION / 1000;
const WINDOW = samples(500);
const HOP = samples(250);
/** The player takes a while to start, and the microphone's audio may be read late. */
const DELAY = { least: -samples(500), most: samples(2000) };
const GATE_PAUSE_MS = 200;
/** Unrelated speech seldom reaches this. */
const ECHO_CORRELATION = 0.4;
/** Below this share of the usual correlation, a second voice is on top of the echo. */
const DOUBLE_TALK_SHARE = 0.75;
const WINDOWS_IN_A_ROW = 3;

/** At a lower rate, and with less of the low notes, in which all voices are alike. */
class Track {
  readonly values: number[] = [];
  private sum = 0;
  private count = 0;
  private previous = 0;

  append(pcm: Int16Array): void {
    for (const sample of pcm) {
      this.sum += sample;
      if (++this.count < DECIMATION) continue;
      this.values.push(this.sum - this.previous);
      [this.previous, this.sum, this.count] = [this.sum, 0, 0];
    }
  }
}

const energyOf = (values: Float32Array): number => values.reduce((sum, value) => sum + value * value, 0);

/** The best match of `heard` anywhere in `played`, from 0 to 1. */
function bestCorrelation(heard: Float32Array, played: Float32Array): number {
  let best = 0;
  let energy = energyOf(played.subarray(0, heard.length));
  for (let start = 0; start + heard.length < played.length; start++) {
    let product = 0;
    if (energy > 1) for (let at = 0; at < heard.length; at++) product += heard[at]! * played[start + at]!;
    best = Math.max(best, product ** 2 / Math.max(energy, 1));
    energy += played[start + heard.length]! ** 2 - played[start]! ** 2;
  }
  return Math.sqrt(best / energyOf(heard));
}

/** Its clock is the microphone's audio, so the same sounds always give the same verdict. */
export class InterruptionDetector {
  /** Whether any voice is in the room, the assistant's included. */
  hearsVoice = false;
  private readonly gate = new VoiceGate(GATE_PAUSE_MS);
  private readonly heard = new Track();
  private readonly played = new Track();
  private judgedUpTo = WINDOW;
  private echo: { correlation: number; energy: number } | undefined;
  private strangeWindows = 0;

  /** Call as a piece begins to play. */
  play(pcm: Int16Array): void {
    const { values } = this.played;
    while (values.length < this.heard.values.length) values.push(0);
    this.played.append(pcm);
  }

  /** True once somebody else is talking. */
  hear(pcm: Uint8Array): boolean {
    for (const { type } of this.gate.hear(pcm)) this.hearsVoice = type !== 'close';
    this.heard.append(new Int16Array(new Uint8Array(pcm).buffer));
    const end = this.heard.values.length;
    if (this.strangeWindows < WINDOWS_IN_A_ROW && end >= this.judgedUpTo + HOP) {
      this.judgedUpTo = end;
      this.strangeWindows = this.hearsVoice && this.isStrange(end) ? this.strangeWindows + 1 : 0;
    }
    return this.strangeWindows >= WINDOWS_IN_A_ROW;
  }

  private isStrange(end: number): boolean {
    const heard = Float32Array.from(this.heard.values.slice(end - WINDOW));
    const from = end - WINDOW - DELAY.most;
    const length = WINDOW + DELAY.most - DELAY.least;
    const played = Float32Array.from({ length }, (_, at) => this.played.values[from + at] ?? 0);
    const [correlation, energy] = [bestCorrelation(heard, played), energyOf(heard)];
    const usual = this.echo ?? { correlation: 0, energy: 0 };
    // What is far quieter than the echo is the room ringing after it.
    if (correlation < Math.max(ECHO_CORRELATION, DOUBLE_TALK_SHARE * usual.correlation))
      return energy > usual.energy / 4;
    const blend = (old: number, now: number): number => (this.echo ? 0.8 * old + 0.2 * now : now);
    this.echo = { correlation: blend(usual.correlation, correlation), energy: blend(usual.energy, energy) };
    return false;
  }
}
