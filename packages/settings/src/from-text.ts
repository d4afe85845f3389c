// Variables and command lines hold only text. Text that does not fit is passed on as it is, for the schema to refuse.
import { SaywireError } from '@saywire/protocol';
import { formatKey, type KeyPath } from './key-path.js';
import { choicesOf, describeUnknownKey, shapeAt, type Shape } from './shape.js';

async function structured(text: string): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch {
    const { parseDocument } = await import('./toml/index.js');
    try {
      return parseDocument(`value = ${text}`).value.value;
    } catch {
      return text;
    }
  }
}

export async function valueFromText(shape: Shape, given: string): Promise<unknown> {
  const text = given.trim();
  const choices = choicesOf(shape);
  const takes = (...types: string[]): boolean => choices.some(({ type = '' }) => types.includes(type));
  const named = choices.flatMap<unknown>((choice) => choice.enum ?? choice.const ?? []);
  const name = named.find((choice) => String(choice).toLowerCase() === text.toLowerCase());
  if (name !== undefined) return name;
  if (takes('integer', 'number') && /^[-+]?(\d+(_\d+)*\.?\d*|\.\d+)$/.test(text)) {
    return Number(text.replaceAll('_', ''));
  }
  if (takes('boolean') && /^(true|yes|on|1)$/i.test(text)) return true;
  if (takes('boolean') && /^(false|no|off|0)$/i.test(text)) return false;
  if (takes('array', 'object') && /^[[{]/.test(text)) return structured(text);
  if (!takes('array')) return text;
  const items = text.split(/[,，\n]/).filter((item) => item.trim());
  return Promise.all(items.map((item) => valueFromText(shapeAt(shape, [0]) ?? {}, item)));
}

/** `a.b.0.c` or `a.b[0].c` as a path, whether or not the schema has it. */
export function splitKey(key: string): KeyPath {
  return [...key.matchAll(/"([^"]*)"|[^.[\]\s]+/g)].map(
    ([bare, quoted]) => quoted ?? (/^\d{1,4}$/.test(bare) ? Number(bare) : bare),
  );
}

export function shapeOfKey(root: Shape, path: KeyPath): Shape {
  const unknownAt = path.findIndex((_, index) => !shapeAt(root, path.slice(0, index + 1))) + 1;
  if (unknownAt === 0 && path.length > 0) return shapeAt(root, path)!;
  const message = unknownAt
    ? describeUnknownKey(root, path.slice(0, unknownAt), path.slice(unknownAt))
    : `Name a setting, such as ${formatKey(Object.keys(root.properties ?? {}).slice(0, 1))}.KEY.`;
  throw new SaywireError('bad_settings', message);
}
