import { formatKey, isTable, type KeyPath, type Table } from '../key-path.js';

export const isListOfTables = (value: unknown): value is Table[] =>
  Array.isArray(value) && value.length > 0 && value.every(isTable);

const entriesOf = (table: Table): [string, unknown][] =>
  Object.entries(table).filter(([, value]) => value !== undefined);

/** A value in TOML, on one line. */
export function formatValue(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(formatValue).join(', ')}]`;
  if (isTable(value)) {
    const pairs = entriesOf(value).map(([key, inner]) => `${formatKey([key])} = ${formatValue(inner)}`);
    return pairs.length > 0 ? `{ ${pairs.join(', ')} }` : '{}';
  }
  // TOML's strings are JSON's, except that DEL must be escaped.
  return JSON.stringify(value).replaceAll('\x7f', '\\u007f');
}

/** A table as sections. A path that ends in a position gives a `[[list]]` section. */
export function formatTable(table: Table, path: KeyPath = []): string {
  const name = formatKey(path.filter((part) => typeof part === 'string'));
  const inList = typeof path.at(-1) === 'number';
  let pairs = '';
  const sections: string[] = [];
  for (const [key, value] of entriesOf(table)) {
    if (isTable(value)) sections.push(formatTable(value, [...path, key]));
    else if (!isListOfTables(value)) pairs += `${formatKey([key])} = ${formatValue(value)}\n`;
    else sections.push(...value.map((item, index) => formatTable(item, [...path, key, index])));
  }
  const needsHeader = path.length > 0 && (inList || pairs !== '' || sections.length === 0);
  const header = needsHeader ? (inList ? `[[${name}]]\n` : `[${name}]\n`) : '';
  return [header + pairs, ...sections].filter(Boolean).join('\n');
}
