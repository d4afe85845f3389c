// Changes are spliced into the text, so that comments, order and spacing stay as the user left them.
import { formatKey, isTable, putValue, startsWith, valueAt, type KeyPath } from '../key-path.js';
import { parseDocument, type TomlDocument } from './document.js';
import { formatTable, formatValue, isListOfTables } from './format.js';

type Range = readonly [number, number];

const splice = (text: string, [start, end]: Range, insert = ''): string =>
  text.slice(0, start) + insert + text.slice(end);
const wholeLines = (text: string, [start, end]: Range): Range => [
  start === 0 ? 0 : text.lastIndexOf('\n', start - 1) + 1,
  text.indexOf('\n', end) + 1,
];
const append = (text: string, block: string): string =>
  text.trim() === '' || text.endsWith('\n\n') ? text + block : `${text}\n${block}`;

function remove(text: string, { sections }: TomlDocument, path: KeyPath): string {
  const ranges = sections.flatMap((section) => [
    ...(section.header && startsWith(section.path, path) ? [section.header.range] : []),
    ...section.pairs.filter((pair) => startsWith(pair.path, path)).map((pair) => pair.node.range),
  ]);
  return ranges.reduceRight((rest, range) => {
    const [start, end] = wholeLines(text, range);
    // The blank line that set a section apart goes with it.
    const leavesGap = text.endsWith('\n\n', start) && (end === rest.length || rest[end] === '\n');
    return splice(rest, [leavesGap ? start - 1 : start, end]);
  }, text);
}

function insert(text: string, path: KeyPath, value: unknown): string {
  const { sections } = parseDocument(text);
  const section = sections
    .filter((candidate) => startsWith(path, candidate.path))
    .reduce((outer, inner) => (inner.path.length > outer.path.length ? inner : outer));
  const rest = path.slice(section.path.length);
  // A header at the file's end would belong to the list's last item, or define a dotted table twice.
  const staysInside =
    section.path.some((part) => typeof part === 'number') ||
    section.pairs.some((pair) => pair.path[section.path.length] === rest[0]);

  if (typeof path.at(-1) === 'number' && isTable(value)) return append(text, formatTable(value, path));
  if (!staysInside) {
    if (isTable(value)) return append(text, formatTable(value, path));
    if (isListOfTables(value)) {
      return value.reduce<string>(
        (all, item, index) => append(all, formatTable(item, [...path, index])),
        text,
      );
    }
    if (rest.length > 1) return append(text, formatTable({ [path.at(-1)!]: value }, path.slice(0, -1)));
  }
  const last = section.pairs.at(-1)?.node ?? section.header;
  const [lineStart, end] = last ? wholeLines(text, last.range) : [0, 0];
  const indent = last ? /^[ \t]*/.exec(text.slice(lineStart))![0] : '';
  return splice(text, [end, end], `${indent}${formatKey(rest)} = ${formatValue(value)}\n`);
}

/** The text with `path` set to `value`, or removed for `undefined`. It has Unix line ends. */
export function editToml(original: string, path: KeyPath, value: unknown): string {
  const text = original === '' || original.endsWith('\n') ? original : `${original}\n`;
  const document = parseDocument(text);
  if (value === undefined && valueAt(document.value, path) === undefined) return original;

  const listAt = path.findIndex(
    (part, index) => typeof part === 'string' && Array.isArray(valueAt(document.value, path.slice(0, index))),
  );
  if (listAt > 0) {
    // A list stands where a table is needed, and a header below `[[list]]` would only add to its last item.
    putValue(document.value, path, value);
    return editToml(text, path.slice(0, listAt), valueAt(document.value, path.slice(0, listAt)));
  }

  const around = document.values.filter((written) => startsWith(path, written.path));
  const holder = around.findLast((written) => value !== undefined || written.path.length < path.length);
  if (holder) {
    putValue(document.value, path, value);
    return splice(text, holder.node.range, formatValue(valueAt(document.value, holder.path)));
  }
  const without = remove(text, document, path);
  if (value === undefined) return without;
  const listPath = path.slice(0, -1);
  const list = valueAt(document.value, listPath);
  if (!Array.isArray(list) || Number(path.at(-1)) >= list.length) return insert(without, path, value);
  // A replaced item has to keep its place among the `[[list]]` sections.
  const items = list.with(Number(path.at(-1)), value);
  return insert(remove(text, document, listPath), listPath, items);
}
