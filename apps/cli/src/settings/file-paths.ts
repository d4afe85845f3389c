import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { isTable, type KeyPath } from '@saywire/settings';

const ALWAYS_PATHS = ['modelsFolder', 'speakerModels', 'catalogueFile'];
/** `owner/name` is a hub name, so a model counts as a folder only when it starts like one. */
const STARTS_LIKE_A_PATH = /^(~|\.\.?)($|[/\\])/;

/** A value of the `engine` section, with each relative path in it made absolute. */
export function withAbsolutePaths(path: KeyPath, value: unknown, base: string): unknown {
  if (path[0] !== 'engine') return value;
  if (Array.isArray(value)) return value.map((item) => withAbsolutePaths(path, item, base));
  if (isTable(value)) {
    const entries = Object.entries(value);
    return Object.fromEntries(
      entries.map(([key, item]) => [key, withAbsolutePaths([...path, key], item, base)]),
    );
  }
  if (typeof value !== 'string' || !value) return value;
  if (!ALWAYS_PATHS.includes(String(path[1])) && !STARTS_LIKE_A_PATH.test(value)) return value;
  return resolve(base, value.replace(/^~(?=$|[/\\])/, homedir));
}
