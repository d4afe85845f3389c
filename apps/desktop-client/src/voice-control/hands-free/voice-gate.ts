// Decides on this machine which audio is worth sending. A voice is louder than the room and has a pitch, which fans,
// hiss and key clicks lack. The server's neural detector then judges what gets through; it is not used here because
// a client installed by itself has no runtime for it.
import { SAMPLE_RATE_HZ } from '@saywire/protocol';

const FRAME_MS = 20;
const FRAME_SAMPLES = (SAMPLE_RATE_HZ * FRAME_MS) / 1000;
const FRAME_BYTES = FRAME_SAMPLES * 2;
const frames = (ms: number): number => Math.round(ms / FRAME_MS);

/** Covers the wait for a pitch, and the consonants before it. */
const PRE_ROLL_FRAMES = frames(600);
/** The room's level is that of its quietest moment in this time, so a steady hum stops counting as sound. */
const ROOM_FRAMES = frames(3000);
const ABOVE_ROOM_DB = 8;
const QUIETEST_VOICE_DBFS = -66;
/** An utterance opens once this many of the recent frames have a pitch. */
const OPENING = { voiced: 4, among: frames(240) };
/** Sound without a pitch, such as typing, extends an utterance by this much at most. */
const UNVOICED_FRAMES = frames(500);
/** A long utterance ends at the next breath, and in the end anywhere. */
const LONG_UTTERANCE = { frames: frames(30_000), pauseFrames: frames(200) };
const MAX_UTTERANCE_FRAMES = frames(60_000);

/** Pitch is sought at 8 kHz, in two frames, between 65 and 400 Hz. */
const DECIMATION = 2;
const PITCH_SAMPLES = (2 * FRAME_SAMPLES) / DECIMATION;
const LONGEST_PERIOD = 124;
const SHORTEST_PERIOD = 20;
/** Low, since a creaky or gliding voice reaches little more, and a missed word costs more than noise that is sent. */
const MIN_CORRELATION = 0.5;
/** A high-pass filter at about 130 Hz, against rumble and a microphone's constant offset. */
const HIGH_PASS = 0.95;

export type GateEvent = { type: 'open' | 'close' } | { type: 'audio'; pcm: Uint8Array };

/** Whether the samples resemble themselves a period later, having first come to differ. Rumble never differs. */
function hasPitch(samples: Float32Array): boolean {
  let hasDiffered = false;
  for (let lag = 1; lag <= LONGEST_PERIOD; lag++) {
    let [product, early, late] = [0, 0, 0];
    for (let at = lag; at < samples.length; at++) {
      product += samples[at]! * samples[at - lag]!;
      early += samples[at - lag]! ** 2;
      late += samples[at]! ** 2;
    }
    const correlation = product / Math.sqrt(early * late);
    hasDiffered ||= correlation < 0;
    if (hasDiffered && lag >= SHORTEST_PERIOD && correlation > MIN_CORRELATION) return true;
  }
  return false;
}

function keepLast<Item>(items: Item[], item: Item, count: number): void {
  if (items.push(item) > count) items.shift();
}

/** Cuts the microphone's audio into utterances. The result does not depend on how the audio was split into chunks. */
export class VoiceGate {
  private rest: Uint8Array = new Uint8Array();
  private preRoll: Uint8Array[] = [];
  private voiced: boolean[] = [];
  private readonly levels: number[] = [];
  private readonly recent = new Float32Array(PITCH_SAMPLES);
  private filter = { input: 0, output: 0 };
  private utterance: { frames: number; quiet: number; unvoiced: number } | undefined;

  constructor(public pauseMs: number) {}

  hear(pcm: Uint8Array): GateEvent[] {
    const bytes = Buffer.concat([this.rest, pcm]);
    const events: GateEvent[] = [];
    let at = 0;
    for (; at + FRAME_BYTES <= bytes.length; at += FRAME_BYTES)
      events.push(...this.step(new Uint8Array(bytes.subarray(at, at + FRAME_BYTES))));
    this.rest = bytes.subarray(at);
    return events;
  }

  /** Forgets the open utterance and the pre-roll, and remembers the room. */
  reset(): void {
    [this.utterance, this.preRoll, this.voiced] = [undefined, [], []];
  }

  private step(pcm: Uint8Array): GateEvent[] {
    const isLoud = this.measure(new Int16Array(pcm.buffer));
    const isVoiced = isLoud && hasPitch(this.recent);
    const { utterance } = this;
    if (!utterance) {
      keepLast(this.preRoll, pcm, PRE_ROLL_FRAMES);
      keepLast(this.voiced, isVoiced, OPENING.among);
      if (this.voiced.filter(Boolean).length < OPENING.voiced) return [];
      this.utterance = { frames: 0, quiet: 0, unvoiced: 0 };
      return [{ type: 'open' }, { type: 'audio', pcm: Buffer.concat(this.preRoll) }];
    }
    utterance.frames++;
    utterance.quiet = isLoud ? 0 : utterance.quiet + 1;
    utterance.unvoiced = isVoiced ? 0 : utterance.unvoiced + 1;
    const pause =
      utterance.frames < LONG_UTTERANCE.frames ? frames(this.pauseMs) : LONG_UTTERANCE.pauseFrames;
    if (
      utterance.quiet < pause &&
      utterance.unvoiced < pause + UNVOICED_FRAMES &&
      utterance.frames < MAX_UTTERANCE_FRAMES
    )
      return [{ type: 'audio', pcm }];
    this.reset();
    return [{ type: 'audio', pcm }, { type: 'close' }];
  }

  /** Takes in a frame, and says whether it stands out from the room. */
  private measure(frame: Int16Array): boolean {
    const { filter, recent } = this;
    const half = PITCH_SAMPLES / 2;
    recent.copyWithin(0, half).fill(0, half);
    let squares = 0;
    for (let at = 0; at < FRAME_SAMPLES; at++) {
      const input = frame[at]! / 32_768;
      filter.output = HIGH_PASS * (filter.output + input - filter.input);
      filter.input = input;
      squares += filter.output ** 2;
      recent[half + Math.floor(at / DECIMATION)]! += filter.output;
    }
    const level = 10 * Math.log10(squares / FRAME_SAMPLES);
    keepLast(this.levels, level, ROOM_FRAMES);
    return level > Math.max(QUIETEST_VOICE_DBFS, Math.min(...this.levels) + ABOVE_ROOM_DB);
  }
}
