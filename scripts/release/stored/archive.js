// Tar keeps the modes of secrets, which Git does not. Brotli's long window stores the sample once, however often it recurs.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { pinPath } from '../pins.js';

export function refusePaths(name, bytes, checkout) {
  const path = [checkout, `${tmpdir()}/`].find((each) => bytes.includes(each));
  if (path) throw new Error(`${name} would hold the path ${path}.`);
}

export function writeCompressed(release, name, bytes, checkout) {
  refusePaths(name, bytes, checkout);
  const params = { [constants.BROTLI_PARAM_LGWIN]: 24, [constants.BROTLI_PARAM_QUALITY]: 9 };
  writeFileSync(pinPath(release, `${name}.br`), brotliCompressSync(bytes, { params }));
}

export const readCompressed = (release, name) =>
  brotliDecompressSync(readFileSync(pinPath(release, `${name}.br`)));

export function packHome(release, name, { home, checkout }) {
  const flags = ['--create', '--owner=0', '--group=0', '--numeric-owner', '--directory', home, '.'];
  writeCompressed(release, `${name}.tar`, execFileSync('tar', flags, { maxBuffer: Infinity }), checkout);
}

export function unpackHome(release, name, { home }) {
  execFileSync('tar', ['-xpof', '-', '-C', home], { input: readCompressed(release, `${name}.tar`) });
}
