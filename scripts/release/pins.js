import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from '../workspace.js';

const FOLDER = join(root, 'apps/cli/test/released');

/** The commits that have been pinned. Each has a folder of that name. */
export const pinnedReleases = () => readdirSync(FOLDER).filter((name) => /^[\da-f]{7}$/.test(name));

export const pinPath = (release, ...names) => join(FOLDER, release, ...names);

export const readPin = (release, name) => JSON.parse(readFileSync(pinPath(release, `${name}.json`), 'utf8'));

/** One line for each key, which keeps the file short and easy to search. */
export function writePin(release, name, object) {
  const file = pinPath(release, `${name}.json`);
  const lines = Object.entries(object).map((entry) => entry.map((each) => JSON.stringify(each)).join(': '));
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `{\n${lines.join(',\n')}\n}\n`);
}
