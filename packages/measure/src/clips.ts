import { secondsToSamples } from '@saywire/protocol';

const FRAME_SAMPLES = secondsToSamples(0.01);
/** 30 dB below the loudest frame, which keeps a final "s" or "t" and drops the room. */
const SOUND_SHARE = 1e-3;
const QUIET_FRAMES = 20;

function frameEnergies(pcm: Int16Array): number[] {
  const energies: number[] = [];
  for (let start = 0; start < pcm.length; start += FRAME_SAMPLES) {
    energies.push(
      pcm.subarray(start, start + FRAME_SAMPLES).reduce((sum, sample) => sum + sample * sample, 0),
    );
  }
  return energies;
}

/** The clip as if the key were released right on its last sound, with no pause to prepare a final in. */
export function cutAtLastSound(pcm: Int16Array): Int16Array {
  const energies = frameEnergies(pcm);
  const loudest = energies.reduce((most, energy) => Math.max(most, energy), 0);
  // In a noisy recording, the room itself is within 30 dB of the voice.
  const room = energies.toSorted((a, b) => a - b)[Math.floor(energies.length / 20)] ?? 0;
  const floor = Math.min(Math.max(loudest * SOUND_SHARE, 8 * room), loudest / 10);
  // Three frames running, so that a click after the last word is not taken for it.
  const last = energies.findLastIndex((_, index) =>
    [0, 1, 2].every((back) => energies[index - back]! > floor),
  );
  return last < 0 ? pcm : pcm.subarray(0, (last + 1) * FRAME_SAMPLES);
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
