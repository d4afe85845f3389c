import { tensor, type Activations, type Feeds } from '@saywire/graphs';
import type { Decoding } from '../decoding/sequence.js';
import { MASKED, type Networks } from './networks.js';

const TOKEN_STEP = 16;
/** Padding costs attention time on every step, but laying the slots out again has a cost too. */
const WORST_AUDIO_FILL = 0.9;

interface Slot {
  sequence: Decoding;
  storedTokens: number;
}

/**
 * The decoder's batched caches, laid out so that the runtime reads them in place. A sequence keeps its slot from
 * step to step, so a step writes only the newest token, and one that joins or leaves does not move the others.
 */
export class DecoderSlots {
  private slots: Slot[] = [];
  private capacity = 0;
  private tokenRoom = 0;
  private audioRoom = 0;
  private audio: Activations;
  private past: Activations;

  constructor(private readonly networks: Networks) {
    this.audio = this.past = networks.allocate(0);
  }

  /** Gives the sequences in order of slot, and the graph inputs that hold their caches. */
  arrange(wanted: readonly Decoding[]): { sequences: Decoding[]; tokenRoom: number; feeds: Feeds } {
    this.makeRoom(wanted);
    const kept = this.slots
      .slice(0, wanted.length)
      .map((slot) => (wanted.includes(slot.sequence) ? slot : undefined));
    const joining = wanted.filter((sequence) => !kept.some((slot) => slot?.sequence === sequence));
    this.slots = wanted.map((_, index) => kept[index] ?? this.seat(joining.pop()!, index));
    this.slots.forEach((slot, index) => this.storeNewTokens(slot, index));
    return {
      sequences: this.slots.map((slot) => slot.sequence),
      tokenRoom: this.tokenRoom,
      feeds: this.feeds(),
    };
  }

  private makeRoom(wanted: readonly Decoding[]): void {
    const tokens =
      Math.ceil(Math.max(1, ...wanted.map(({ cache }) => cache.length)) / TOKEN_STEP) * TOKEN_STEP;
    const positions = Math.max(...wanted.map(({ audio }) => audio.keyBias.length));
    const audioFits = positions <= this.audioRoom && positions >= WORST_AUDIO_FILL * this.audioRoom;
    if (audioFits && tokens === this.tokenRoom && wanted.length <= this.capacity) return;

    const { width, decoder } = this.networks.graphs.spec;
    const atLeast = (buffer: Activations, length: number): Activations =>
      buffer.length >= length ? buffer : this.networks.allocate(Math.ceil(length * 1.25));
    this.slots = [];
    this.tokenRoom = tokens;
    this.audioRoom = positions;
    this.audio = atLeast(this.audio, wanted.length * positions * width);
    this.past = atLeast(this.past, wanted.length * tokens * width * 2 * decoder.layers);
    this.capacity = Math.floor(
      Math.min(this.audio.length / positions, this.past.length / tokens / 2 / decoder.layers) / width,
    );
  }

  private seat(sequence: Decoding, index: number): Slot {
    this.audio.set(sequence.audio.states, index * this.audioRoom * this.networks.graphs.spec.width);
    return { sequence, storedTokens: 0 };
  }

  /** A cached row is [tensor, head, value], and `past` is [tensor, slot, head, token, value]. */
  private storeNewTokens(slot: Slot, index: number): void {
    const { width, decoder } = this.networks.graphs.spec;
    const headWidth = width / decoder.heads;
    const { past, tokenRoom, capacity } = this;
    for (; slot.storedTokens < slot.sequence.cache.length; slot.storedTokens++) {
      const row = slot.sequence.cache[slot.storedTokens]!;
      for (let from = 0, which = 0; from < row.length; which++) {
        let to = (which * capacity + index) * width * tokenRoom + slot.storedTokens * headWidth;
        for (let head = 0; head < decoder.heads; head++, to += tokenRoom * headWidth) {
          for (let i = 0; i < headWidth; i++) past[to + i] = row[from++]!;
        }
      }
    }
  }

  private feeds(): Feeds {
    const { width, decoder } = this.networks.graphs.spec;
    const { tokenRoom, audioRoom } = this;
    const batch = this.slots.length;
    const audioBias = new Float32Array(batch * audioRoom).fill(MASKED);
    this.slots.forEach(({ sequence }, index) => audioBias.set(sequence.audio.keyBias, index * audioRoom));
    const feeds: Feeds = {
      audio: tensor(this.audio.subarray(0, batch * audioRoom * width), [batch, audioRoom, width]),
      audioBias: tensor(audioBias, [batch, 1, audioRoom]),
    };
    for (let which = 0; which < 2 * decoder.layers; which++) {
      const start = which * this.capacity * tokenRoom * width;
      const dims = [batch, decoder.heads, tokenRoom, width / decoder.heads];
      feeds[`past${which}`] = tensor(this.past.subarray(start, start + batch * tokenRoom * width), dims);
    }
    return feeds;
  }
}
