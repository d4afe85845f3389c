// An embedding is a voice's true direction plus noise that shrinks as the speech gets longer. So the cosine of
// two samples of one voice is low when either is short. Dividing that effect out gives a likeness that is near
// 1 for one voice at any length, and lets one threshold serve a single word and an hour alike.
import { createHash } from 'node:crypto';

/** The length of speech at which half of an embedding is noise. */
const HALF_NOISE_SECONDS = 1.2;

/** What is known of a voice: a unit vector, and how much speech it was made from. */
export interface Voice {
  vector: Float32Array;
  seconds: number;
}

export function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i]! * b[i]!;
  return sum;
}

/** A vector with no direction, as digital silence may give, becomes zeros and is like nobody. */
export function toUnit(vector: Float32Array): Float32Array {
  const length = Math.sqrt(dot(vector, vector));
  return vector.map((value) => (length > 0 ? value / length : 0));
}

/** The expected cosine between an embedding of that much speech and its voice's true direction. */
export const clarity = (seconds: number): number => Math.sqrt(seconds / (seconds + HALF_NOISE_SECONDS));

export const likeness = (a: Voice, b: Voice): number =>
  dot(a.vector, b.vector) / (clarity(a.seconds) * clarity(b.seconds));

/** One voice from one or more samples of it. */
export function blend(voices: readonly Voice[]): Voice {
  const sum = new Float32Array(voices[0]!.vector.length);
  for (const { vector, seconds } of voices) {
    // The weight that makes blending in steps give the same as blending at once.
    const weight = seconds / clarity(seconds);
    for (let i = 0; i < sum.length; i++) sum[i]! += weight * vector[i]!;
  }
  return { vector: toUnit(sum), seconds: voices.reduce((total, voice) => total + voice.seconds, 0) };
}

/** Base64 of one signed byte a dimension. The rounding moves a cosine by about 0.001. */
export function encodeVector(vector: Float32Array): string {
  const peak = Math.max(...vector.map(Math.abs)) || 1;
  return Buffer.from(Int8Array.from(vector, (value) => Math.round((127 * value) / peak)).buffer).toString(
    'base64',
  );
}

export const decodeVector = (text: string): Float32Array =>
  toUnit(Float32Array.from(new Int8Array(Buffer.from(text, 'base64'))));

/** The same audio gives the same id, and other audio never does. */
export const idFor = ({ vector }: Voice): string =>
  createHash('sha256').update(encodeVector(vector)).digest('hex').slice(0, 16);
