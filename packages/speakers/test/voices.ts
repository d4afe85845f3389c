import { clarity, toUnit } from '../src/voice.js';

export const INFO = {
  model: 'test',
  dimensions: 192,
  windowSamples: 160_000,
  frameSamples: 270,
  frameOffset: 360,
};

function direction(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    return (state ^= state << 5) / 2 ** 31;
  };
  return toUnit(Float32Array.from({ length: INFO.dimensions }, next));
}

let samples = 1000;

/** A made-up person's voice, with as much noise as that length of real speech has. */
export function voiceOf(person, seconds) {
  const [signal, noise] = [direction(person), direction(samples++)];
  const share = clarity(seconds);
  return {
    vector: toUnit(signal.map((value, i) => share * value + Math.sqrt(1 - share ** 2) * noise[i])),
    seconds,
  };
}
