import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SAMPLE_PATH, tempFolder } from '@saywire/testkit';
import { decodeFile, ffmpegPath } from '../src/index.js';

export const folder = tempFolder();

export function save(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export function ffmpeg(name, args) {
  execFileSync(ffmpegPath(), ['-v', 'error', '-y', ...args.flat(), join(folder, name)]);
  return join(folder, name);
}

/** The sample, saved another way. */
export const convert = (name, args = '') =>
  ffmpeg(name, ['-i', SAMPLE_PATH, args.split(' ').filter(Boolean)]);

/** The sample as a program writes it to a pipe, where it cannot go back to fill in the header. */
export const piped = (args) =>
  execFileSync(ffmpegPath(), ['-v', 'error', '-i', SAMPLE_PATH, ...args.split(' '), '-']);

export async function decode(path, options) {
  const chunks = [];
  let error;
  try {
    for await (const chunk of decodeFile(path, options)) chunks.push(chunk);
  } catch (thrown) {
    error = thrown;
  }
  const pcm = new Int16Array(new Uint8Array(Buffer.concat(chunks)).buffer);
  return { pcm, seconds: pcm.length / 16000, error };
}

export const level = (pcm) => Math.sqrt(pcm.reduce((sum, sample) => sum + sample * sample, 0) / pcm.length);

/** 1 for the same sound at any level, and near 0 for another. */
export function likeness(a, b) {
  const length = Math.min(a.length, b.length);
  let product = 0;
  for (let i = 0; i < length; i++) product += a[i] * b[i];
  return Math.abs(product) / length / level(a.subarray(0, length)) / level(b.subarray(0, length));
}
