// The gateway has no voice detector, so lines are found by loudness against the room's own noise.
// It leans towards sending: a wasted upload costs a little money, and a missed word cannot be got back.
import { BYTES_PER_SECOND } from '@saywire/protocol';
import { loudness } from '../loudness.js';

const FRAMES_PER_SECOND = 50;
const FRAME_BYTES = BYTES_PER_SECOND / FRAMES_PER_SECOND;
const frames = (seconds: number): number => Math.round(seconds * FRAMES_PER_SECOND);

/** Within Whisper's window, and half of Google's limit. */
export const MAX_LINE_SECONDS = 28;
const CUT_SEARCH_FRAMES = frames(8);
const CUT_GAP_FRAMES = frames(0.1);
const PAUSE_FRAMES = frames(0.8);
const PAD_FRAMES = frames(0.3);
/** More than a click. */
const OPENING_FRAMES = frames(0.06);
/** Speech from the very first sample stands out only once a gap has shown how quiet the room is. */
const LOOK_BACK_FRAMES = frames(2);
const NOISE_FRAMES = frames(3);
/** Sound is 6 dB over the quietest recent frame. Under -70 dBFS it never is, and over -30 dBFS always. */
const OVER_NOISE = 2;
const NEVER_SOUND = 10;
const ALWAYS_SOUND = 1000;

export interface AudioLine {
  startByte: number;
  pcm: Buffer;
}

interface Frame {
  pcm: Buffer;
  level: number;
}

export class LineSplitter {
  /** No later line starts before this. An open line starts here. */
  settledBytes = 0;
  isOpen = false;
  private held: Frame[] = [];
  private rest = Buffer.alloc(0);
  private readonly recentLevels: number[] = [];
  private threshold = ALWAYS_SOUND;
  private quietFrames = 0;

  push(bytes: Uint8Array): AudioLine[] {
    const audio = Buffer.concat([this.rest, bytes]);
    const lines: AudioLine[] = [];
    let read = 0;
    for (; read + FRAME_BYTES <= audio.length; read += FRAME_BYTES) {
      const line = this.hear(audio.subarray(read, read + FRAME_BYTES));
      if (line) lines.push(line);
    }
    this.rest = audio.subarray(read);
    return lines;
  }

  /** Ends the open line here. Half a sample waits for its other half. */
  flush(): AudioLine[] {
    const whole = this.rest.length - (this.rest.length % 2);
    this.held.push({ pcm: this.rest.subarray(0, whole), level: 0 });
    this.rest = this.rest.subarray(whole);
    const line = this.take(this.held.length);
    const lines = this.isOpen ? [line] : [];
    this.isOpen = false;
    return lines;
  }

  private hear(pcm: Buffer): AudioLine | undefined {
    const level = loudness(pcm);
    if (this.recentLevels.push(level) > NOISE_FRAMES) this.recentLevels.shift();
    const overNoise = Math.min(...this.recentLevels) * OVER_NOISE;
    this.threshold = Math.min(ALWAYS_SOUND, Math.max(NEVER_SOUND, overNoise));
    this.held.push({ pcm, level });

    if (this.isOpen) this.quietFrames = level > this.threshold ? 0 : this.quietFrames + 1;
    else this.lookForSound();
    if (!this.isOpen) return undefined;
    if (this.quietFrames >= PAUSE_FRAMES) {
      this.isOpen = false;
      return this.take(this.held.length - this.quietFrames + PAD_FRAMES);
    }
    if (this.held.length < frames(MAX_LINE_SECONDS)) return undefined;
    const line = this.take(this.quietestPoint());
    this.isOpen = this.quietFrames < this.held.length;
    return line;
  }

  private lookForSound(): void {
    const isSound = ({ level }: Frame): boolean => level > this.threshold;
    if (this.held.filter(isSound).length >= OPENING_FRAMES) {
      this.take(Math.max(0, this.held.findIndex(isSound) - PAD_FRAMES));
      this.quietFrames = this.held.length - 1 - this.held.findLastIndex(isSound);
      this.isOpen = true;
    } else if (this.held.length > LOOK_BACK_FRAMES) {
      this.take(this.held.length - LOOK_BACK_FRAMES);
    }
  }

  private quietestPoint(): number {
    let best = { index: this.held.length, level: Infinity };
    for (let i = this.held.length - CUT_SEARCH_FRAMES; i + CUT_GAP_FRAMES <= this.held.length; i++) {
      const level = this.held.slice(i, i + CUT_GAP_FRAMES).reduce((sum, frame) => sum + frame.level, 0);
      if (level < best.level) best = { index: i + Math.floor(CUT_GAP_FRAMES / 2), level };
    }
    return best.index;
  }

  private take(count: number): AudioLine {
    const pcm = Buffer.concat(this.held.splice(0, count).map((frame) => frame.pcm));
    const startByte = this.settledBytes;
    this.settledBytes += pcm.length;
    return { startByte, pcm };
  }
}
