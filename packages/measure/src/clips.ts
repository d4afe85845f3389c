import { secondsToSamples } from '@saywire/protocol';
import { sum } from './statistics.js';

const FRAME_SAMPLES = secondsToSamples(0.01);
/** 30 dB below the loudest frame, which keeps a final "s" or "t" and drops the room. */
const SOUND_SHARE = 1e-3;
const QUIET_FRAMES = 20;
const ROOM_TONE_SECONDS = 0.2;

function frameEnergies(pcm: Int16Array): number[] {
  const energies: number[] = [];
  for (let start = 0; start < pcm.length; start += FRAME_SAMPLES) {
    energies.push(
      pcm.subarray(start, start + FRAME_SAMPLES).reduce((sum, sample) => sum + sample * sample, 0),
    );
  }
  return energies;
}

/** Whether each frame is part of a sound, by the clip's own levels. */
function soundFrames(pcm: Int16Array): boolean[] {
  const energies = frameEnergies(pcm);
  const loudest = energies.reduce((most, energy) => Math.max(most, energy), 0);
  // In a noisy recording, the room itself is within 30 dB of the voice.
  const room = energies.toSorted((a, b) => a - b)[Math.floor(energies.length / 20)] ?? 0;
  const floor = Math.min(Math.max(loudest * SOUND_SHARE, 8 * room), loudest / 10);
  const isLoud = (index: number): boolean => energies[index]! > floor;
  // Three frames running, so that a click is not taken for a word.
  return energies.map((_, index) =>
    [index - 2, index - 1, index].some((from) => isLoud(from) && isLoud(from + 1) && isLoud(from + 2)),
  );
}

/** The clip as if the key were released right on its last sound, with no pause to prepare a final in. */
export function cutAtLastSound(pcm: Int16Array): Int16Array {
  const last = soundFrames(pcm).lastIndexOf(true);
  return last < 0 ? pcm : pcm.subarray(0, (last + 1) * FRAME_SAMPLES);
}

/** Where the first word begins, or a loud breath before it. */
export const firstSoundSample = (pcm: Int16Array): number =>
  Math.max(0, soundFrames(pcm).indexOf(true)) * FRAME_SAMPLES;

/** Takes the middle out of every longer pause. Its edges stay, since words fade in and out there. */
export function shortenPauses(pcm: Int16Array, maxSeconds: number): Int16Array {
  const sounds = soundFrames(pcm);
  const reach = Math.floor(secondsToSamples(maxSeconds) / FRAME_SAMPLES / 2);
  return joinClips(
    sounds.flatMap((_, index) =>
      sounds.slice(Math.max(0, index - reach), index + reach + 1).includes(true)
        ? [pcm.subarray(index * FRAME_SAMPLES, (index + 1) * FRAME_SAMPLES)]
        : [],
    ),
  );
}

/** Of the stretches of `seconds` that lie within one of the ranges of samples, the middle of the quietest. */
export function quietestSample(
  pcm: Int16Array,
  seconds: number,
  ranges: readonly (readonly [from: number, to: number])[] = [[0, pcm.length]],
): number | undefined {
  const energies = frameEnergies(pcm);
  const frames = Math.round(secondsToSamples(seconds) / FRAME_SAMPLES);
  let best: { energy: number; middle: number } | undefined;
  for (const [from, to] of ranges) {
    const end = Math.floor(Math.min(to, pcm.length) / FRAME_SAMPLES);
    for (let first = Math.ceil(Math.max(from, 0) / FRAME_SAMPLES); first + frames <= end; first++) {
      const energy = sum(energies.slice(first, first + frames));
      if (!best || energy < best.energy) best = { energy, middle: (first + frames / 2) * FRAME_SAMPLES };
    }
  }
  return best?.middle;
}

/** A pause in the clip's own room: its quietest stretch, played forwards and backwards so that the joins do not click. */
export function roomTone(pcm: Int16Array, seconds: number): Int16Array {
  const half = secondsToSamples(ROOM_TONE_SECONDS / 2);
  const middle = quietestSample(pcm, ROOM_TONE_SECONDS) ?? half;
  const forwards = pcm.subarray(middle - half, middle + half);
  const loop = joinClips([forwards, forwards.toReversed()]);
  return Int16Array.from({ length: secondsToSamples(seconds) }, (_, index) => loop[index % loop.length]!);
}

/** Cuts a recording at its quietest points, into clips of `minSeconds` to `maxSeconds` (at least twice as much). */
export function cutIntoClips(pcm: Int16Array, minSeconds: number, maxSeconds: number): Int16Array[] {
  const energies = frameEnergies(pcm);
  const [least, most] = [minSeconds, maxSeconds].map((seconds) =>
    Math.round(secondsToSamples(seconds) / FRAME_SAMPLES),
  ) as [number, number];
  const loudness = (frame: number): number =>
    energies.slice(Math.max(0, frame - QUIET_FRAMES), frame + QUIET_FRAMES / 2).reduce((a, b) => a + b, 0);
  const clips: Int16Array[] = [];
  let start = 0;
  while (energies.length - start > most) {
    let cut = start + least;
    for (let frame = cut; frame <= Math.min(start + most, energies.length - least); frame++) {
      if (loudness(frame) < loudness(cut)) cut = frame;
    }
    clips.push(pcm.subarray(start * FRAME_SAMPLES, cut * FRAME_SAMPLES));
    start = cut;
  }
  return [...clips, pcm.subarray(start * FRAME_SAMPLES)];
}

export function joinClips(clips: readonly Int16Array[]): Int16Array {
  const joined = new Int16Array(clips.reduce((samples, clip) => samples + clip.length, 0));
  clips.reduce((offset, clip) => (joined.set(clip, offset), offset + clip.length), 0);
  return joined;
}
