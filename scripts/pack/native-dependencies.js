// npm installs only what the root package.json declares, so it repeats the workspace's native packages.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { readManifest, root } from '../workspace.js';
import { planPackage } from './plan.js';

const FIELDS = ['dependencies', 'optionalDependencies'];

/** An optional speed-up under BullMQ, which has an install script. */
const UNNEEDED = ['msgpackr-extract'];

export const planSaywire = (options) =>
  planPackage(join(root, 'apps', 'cli'), {
    ...options,
    leaveOut: [...UNNEEDED, ...(options?.leaveOut ?? [])],
  });

export function checkNativeDependencies() {
  const plan = planSaywire();
  const manifest = readManifest(root);
  if (FIELDS.every((field) => isDeepStrictEqual(manifest[field] ?? {}, plan[field]))) return;
  throw new Error(
    "The root package.json does not list the workspace's native packages. Run `npm run sync-dependencies`.",
  );
}

export function writeNativeDependencies() {
  const plan = planSaywire();
  const manifest = readManifest(root);
  for (const field of FIELDS) manifest[field] = Object.keys(plan[field]).length > 0 ? plan[field] : undefined;
  writeFileSync(join(root, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
}
