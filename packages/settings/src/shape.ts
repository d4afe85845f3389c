import { closest } from '@saywire/system';
import { z } from 'zod';
import { formatKey, type KeyPath } from './key-path.js';

/** The part of JSON Schema that says which keys there are, and what they hold. */
export interface Shape {
  type?: string;
  description?: string;
  default?: unknown;
  enum?: unknown[];
  const?: unknown;
  minimum?: number;
  maximum?: number;
  properties?: Record<string, Shape>;
  additionalProperties?: Shape | boolean;
  propertyNames?: Shape;
  items?: Shape;
  anyOf?: Shape[];
  oneOf?: Shape[];
}

export const shapeOf = (schema: z.ZodType): Shape =>
  z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }) as Shape;

export const choicesOf = (shape: Shape): Shape[] =>
  (shape.anyOf ?? shape.oneOf)?.flatMap(choicesOf) ?? [shape];

const namesIn = (shape: Shape): string[] => [
  ...new Set(
    choicesOf(shape).flatMap(({ properties = {}, propertyNames }) => [
      ...Object.keys(properties),
      ...(propertyNames?.enum ?? []).map(String),
    ]),
  ),
];

function childOf(shape: Shape, part: string | number): Shape | undefined {
  const children = choicesOf(shape).flatMap(({ properties = {}, additionalProperties: other, items }) => {
    if (typeof part === 'number') return items ?? [];
    if (Object.hasOwn(properties, part)) return properties[part]!;
    return typeof other === 'object' ? other : [];
  });
  return children.length > 1 ? { anyOf: children } : children[0];
}

export const shapeAt = (root: Shape, path: KeyPath): Shape | undefined =>
  path.reduce<Shape | undefined>((shape, part) => shape && childOf(shape, part), root);

function pathsIn(shape: Shape, path: string[] = []): string[][] {
  if (!shape.properties) return [path];
  return Object.entries(shape.properties).flatMap(([name, child]) => pathsIn(child, [...path, name]));
}

/**
 * Every key with a fixed name. A list, or a table of names that users choose, counts as one.
 * Read from zod's own objects, since every start needs it, and making the whole shape is far slower.
 */
export function keysOf(schema: z.ZodType, path: string[] = []): { path: string[]; schema: z.ZodType }[] {
  let inner: z.core.$ZodType = schema;
  while ('innerType' in inner._zod.def) inner = inner._zod.def.innerType as z.core.$ZodType;
  if (!(inner instanceof z.ZodObject)) return [{ path, schema }];
  return Object.entries<z.ZodType>(inner.shape).flatMap(([name, child]) => keysOf(child, [...path, name]));
}

const SECRET_NAME = /(key|token|secret|password|(database|redis)_?url)$/i;

/** Says that the last part of `path` is no setting, and what was probably meant. `rest` is the key's remainder. */
export function describeUnknownKey(root: Shape, path: KeyPath, rest: KeyPath = []): string {
  const parent = path.slice(0, -1);
  const name = String(path.at(-1));
  const unknown = `${formatKey([...path, ...rest])} is not a setting.`;
  if (SECRET_NAME.test(String(rest.at(-1) ?? name))) {
    return `${unknown} Secrets are kept apart: store one with "saywire config set NAME", by its variable's name.`;
  }
  const siblings = namesIn(shapeAt(root, parent) ?? {});
  const keys = pathsIn(root);
  const sibling = closest(name, siblings);
  const movedName = closest(String(rest.at(-1) ?? name), new Set(keys.map((key) => key.at(-1)!)));
  const meant = sibling ? [...parent, sibling, ...rest] : keys.find((key) => key.at(-1) === movedName);
  if (meant) return `${unknown} Did you mean ${formatKey(meant)}?`;
  return siblings.length > 0 ? `${unknown} The choices there are ${siblings.join(', ')}.` : unknown;
}
