// node scripts/pin-release.js CHECKOUT [PART...]
// Runs a built checkout of a release, and records it for the tests in apps/cli/test/released.
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { Installation } from './release/installation.js';
import { writePin } from './release/pins.js';
import { pinCalibration } from './release/stored/calibration.js';
import { pinDesktop } from './release/stored/desktop.js';
import { pinServer } from './release/stored/pin-server.js';
import { SURFACE } from './release/surface/surface.js';

/** `install()` gives a new installation of the release, which is closed after the part. */
const PARTS = {
  async surface(release, install) {
    for (const [area, read] of Object.entries(SURFACE))
      writePin(release, `surface/${area}`, await read(install()));
  },
  server: pinServer,
  desktop: pinDesktop,
  calibration: pinCalibration,
};

const [folder, ...chosen] = process.argv.slice(2);
if (!folder || chosen.some((part) => !Object.hasOwn(PARTS, part))) {
  console.error(`Usage: node scripts/pin-release.js CHECKOUT [${Object.keys(PARTS).join('] [')}]`);
  process.exit(2);
}
const checkout = resolve(folder);
const release = execFileSync('git', ['-C', checkout, 'rev-parse', 'HEAD'], { encoding: 'utf8' }).slice(0, 7);
for (const part of chosen.length > 0 ? chosen : Object.keys(PARTS)) {
  const installations = [];
  try {
    await PARTS[part](release, () => installations[installations.push(new Installation(checkout)) - 1]);
  } finally {
    await Promise.all(installations.map((installation) => installation.close()));
  }
  console.log(`Pinned the ${part} of ${release}.`);
}
