import { ParseError, parseTOML, type AST } from 'toml-eslint-parser';
import { fileError } from '../files.js';
import { putValue, startsWith, valueAt, type KeyPath, type Table } from '../key-path.js';

export interface Pair {
  path: KeyPath;
  node: AST.TOMLKeyValue;
}

/** A `[section]` with the keys under it. The keys above the first one form a section without a header. */
export interface Section {
  path: KeyPath;
  header?: AST.TOMLKey;
  pairs: Pair[];
}

export interface TomlDocument {
  value: Table;
  sections: Section[];
  /** Every value that is written out, also inside lists and braces. */
  values: { path: KeyPath; node: AST.TOMLContentNode }[];
  /** Where the key stands, or else the nearest table around it. */
  lineOf(path: KeyPath): number | undefined;
}

export class TomlSyntaxError extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

/** The first that matches a broken line explains it. The line is never quoted, as it may hold a secret. */
const USUAL_SLIPS: [RegExp, string][] = [
  [
    /[=[,]\s*[“”„‘’«»]|[“”‘’»]\s*\]?\s*$/,
    'It has curly quotes, from a word processor. Use straight ones (").',
  ],
  [
    /^[^"'#]*[\u00a0\u2000-\u200b\u202f\u3000\ufeff]|["'][\u00a0\u200b\u3000]+$/,
    'It has a no-break or invisible space. Type the line again.',
  ],
  [/^[^"'#]*[＝，：［］]/, 'It has full-width punctuation. Use = , [ and ] as in English.'],
  [
    /=\s*"[^"]*\\[^"\\]/,
    "A backslash in double quotes starts an escape. Put a Windows path in 'single quotes'.",
  ],
  [/^\s*```/, 'It has ``` from a web page or a chat. Remove those lines.'],
  [/^\s*(;|\/\/)/, 'A comment starts with #.'],
  [/^\s*("?[\w.-]+"?\s*:|\{|---)/, 'This file is TOML, not YAML or JSON: write name = "value".'],
  [/=\s*(True|False|TRUE|FALSE|yes|no|on|off)\s*(#|$)/, 'Write true or false, in small letters.'],
  [/=\s*\d+,\d+\s*(#|$)/, 'Write numbers without commas, and fractions with a point.'],
  [/=\s*(#|$)/, 'The value is missing. Give one, or remove the line.'],
  [/^[^=]*=\s*([a-z/~.]|\d+\.\d+\.)[^"']*$/i, 'Text needs quotes, as in name = "value".'],
];

function parse(text: string): AST.TOMLProgram {
  try {
    return parseTOML(text, { tomlVersion: '1.1' });
  } catch (error) {
    if (error instanceof RangeError) throw new TomlSyntaxError(1, 'Its lists are nested too deeply.');
    if (!(error instanceof ParseError)) throw error;
    const { lineNumber, message } = error;
    if (message.includes('multiple times')) {
      throw new TomlSyntaxError(lineNumber, 'This key or section is given twice. Keep one of them.');
    }
    const line = (text.split('\n')[lineNumber - 1] ?? '').slice(0, 500);
    const slip = USUAL_SLIPS.find(([pattern]) => pattern.test(line))?.[1];
    throw new TomlSyntaxError(lineNumber, slip ?? `This is not valid TOML (${message.toLowerCase()}).`);
  }
}

const partsOf = ({ keys }: AST.TOMLKey): string[] =>
  keys.map((key) => ('name' in key ? key.name : key.value));

/** `text` has Unix line ends. Throws a TomlSyntaxError. */
export function parseDocument(text: string): TomlDocument {
  const value: Table = {};
  const sections: Section[] = [{ path: [], pairs: [] }];
  const values: TomlDocument['values'] = [];
  const places: { path: KeyPath; line: number }[] = [];

  function addValue(path: KeyPath, node: AST.TOMLContentNode): void {
    values.push({ path, node });
    places.push({ path, line: node.loc.start.line });
    putValue(value, path, node.type === 'TOMLValue' ? node.value : node.type === 'TOMLArray' ? [] : {});
    if (node.type === 'TOMLArray') node.elements.forEach((item, index) => addValue([...path, index], item));
    if (node.type === 'TOMLInlineTable') node.body.forEach((pair) => addPair(path, pair));
  }
  function addPair(parent: KeyPath, node: AST.TOMLKeyValue): Pair {
    const path = [...parent, ...partsOf(node.key)];
    addValue(path, node.value);
    return { path, node };
  }

  for (const node of parse(text).body[0].body) {
    if (node.type === 'TOMLKeyValue') {
      sections[0]!.pairs.push(addPair([], node));
      continue;
    }
    const path = node.resolvedKey;
    places.push({ path, line: node.loc.start.line });
    // `[a]` may follow `[a.b]`.
    putValue(value, path, valueAt(value, path) ?? {});
    sections.push({ path, header: node.key, pairs: node.body.map((pair) => addPair(path, pair)) });
  }

  const lineOf = (path: KeyPath): number | undefined =>
    path.length === 0
      ? undefined
      : (places.find((place) => startsWith(place.path, path))?.line ?? lineOf(path.slice(0, -1)));
  return { value, sections, values, lineOf };
}

/** Runs `read`, and names the file in a syntax error. */
export function inFile<T>(file: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof TomlSyntaxError ? fileError(file, error.line, error.message) : error;
  }
}
