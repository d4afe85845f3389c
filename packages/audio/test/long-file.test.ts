import { execFileSync } from 'node:child_process';
import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { encodeWav } from '../src/index.js';
import { save } from './recordings.js';

const HOURS = 3;

// What is still held after a collection, so the result does not depend on when the collector runs.
const reader = `
  import { decodeFile } from ${JSON.stringify(new URL('../dist/index.js', import.meta.url).href)};
  let seconds = 0;
  let mostBytes = 0;
  for await (const chunk of decodeFile(process.argv[1])) {
    seconds += chunk.length / 32000;
    if (seconds % 1800 !== 0) continue;
    gc();
    gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    mostBytes = Math.max(mostBytes, heapUsed + arrayBuffers);
  }
  console.log(JSON.stringify({ seconds, mostBytes }));`;

test.each([16, 8])('three hours of %i-bit audio pass through a fixed amount of memory', (bits) => {
  const header = Buffer.from(encodeWav(new Int16Array()));
  header.writeUInt32LE(2000 * bits, 28);
  header.writeUInt16LE(bits / 8, 32);
  header.writeUInt16LE(bits, 34);
  const path = save('long.wav', header);
  truncateSync(path, header.length + HOURS * 3600 * 2000 * bits);

  const output = execFileSync(process.execPath, ['--expose-gc', '--input-type=module', '-e', reader, path]);
  const { seconds, mostBytes } = JSON.parse(output);
  expect(seconds).toBe(HOURS * 3600);
  // The audio itself is 346 MB.
  expect(mostBytes).toBeGreaterThan(0);
  expect(mostBytes).toBeLessThan(40e6);
});
