import { SaywireError } from '@saywire/protocol';

/** The way to a value: names in tables, and positions in lists counted from 0. */
export type KeyPath = readonly (string | number)[];
export type Table = Record<string, unknown>;

export const isTable = (value: unknown): value is Table =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);

export const startsWith = (path: KeyPath, start: KeyPath): boolean =>
  start.every((part, index) => part === path[index]);

export const samePath = (a: KeyPath, b: KeyPath): boolean => a.length === b.length && startsWith(a, b);

/** As TOML writes a dotted key. */
export const formatKey = (path: KeyPath): string =>
  path.map((part) => (/^[\w-]+$/.test(String(part)) ? part : JSON.stringify(part))).join('.');

export function valueAt(root: unknown, path: KeyPath): unknown {
  let value = root;
  for (const part of path) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, part)) return undefined;
    value = (value as Table)[part];
  }
  return value;
}

/** Changes `root` in place, making the tables and lists on the way. `undefined` removes the value. */
export function putValue(root: object, path: KeyPath, value: unknown): void {
  if (path.includes('__proto__')) throw new SaywireError('bad_settings', 'No key may be named __proto__.');
  const [part, ...rest] = path as [string | number, ...KeyPath];
  const parent = root as Table;
  if (rest.length > 0) {
    const child = valueAt(root, [part]);
    const wantsList = typeof rest[0] === 'number';
    if (!(wantsList ? Array.isArray(child) : isTable(child))) {
      if (value === undefined) return;
      parent[part] = wantsList ? [] : {};
    }
    putValue(parent[part] as object, rest, value);
  } else if (value !== undefined) parent[part] = value;
  else if (Array.isArray(root)) root.splice(Number(part), 1);
  else Reflect.deleteProperty(root, part);
}
