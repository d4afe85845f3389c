// node scripts/pin-release.js CHECKOUT [PART...]
// Runs a built checkout of a release, and records it for the tests in apps/cli/test/released.
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { Installation } from './release/installation.js';
import { writePin } from './release/pins.js';
import { SURFACE } from './release/surface/surface.js';

const PARTS = {
  async surface(checkout, release) {
    for (const [area, read] of Object.entries(SURFACE)) {
      const installation = new Installation(checkout);
      try {
        writePin(release, `surface/${area}`, await read(installation));
      } finally {
        await installation.close();
      }
    }
  },
};

const [folder, ...chosen] = process.argv.slice(2);
if (!folder || chosen.some((part) => !Object.hasOwn(PARTS, part))) {
  console.error(`Usage: node scripts/pin-release.js CHECKOUT [${Object.keys(PARTS).join('] [')}]`);
  process.exit(2);
}
const checkout = resolve(folder);
const release = execFileSync('git', ['-C', checkout, 'rev-parse', 'HEAD'], { encoding: 'utf8' }).slice(0, 7);
for (const part of chosen.length > 0 ? chosen : Object.keys(PARTS)) {
  await PARTS[part](checkout, release);
  console.log(`Pinned the ${part} of ${release}.`);
}
