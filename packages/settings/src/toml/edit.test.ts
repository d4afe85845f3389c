import fc from 'fast-check';
import { expect, test } from 'vitest';
import { putValue, valueAt } from '../key-path.js';
import { parseDocument } from './document.js';
import { editToml } from './edit.js';
import { formatTable } from './format.js';

const FILE = `# Ours
version = 1

[server]  # the door
  port   =  8470  # see the firewall
  # host = "0.0.0.0"

# Speech
[engine]
models = [
  "a", # quick
  "b",
]
`;

test('changes only the value', () => {
  expect(editToml(FILE, ['server', 'port'], 1)).toBe(FILE.replace('8470', '1'));
  expect(editToml(FILE, ['engine', 'models', 1], 'c')).toBe(FILE.replace('"b"', '"c"'));
});

test('adds a key to its section, or a section to the end', () => {
  expect(editToml(FILE, ['server', 'auth'], false)).toBe(FILE.replace('firewall\n', '$&  auth = false\n'));
  expect(editToml(FILE, ['a', 'b c', 'd'], 'x')).toBe(`${FILE}\n[a."b c"]\nd = "x"\n`);
  expect(editToml('a.b = 1', ['a', 'c'], 2)).toBe('a.b = 1\na.c = 2\n');
});

test('removes a key or a section, and leaves comments that stand alone', () => {
  expect(editToml(FILE, ['server', 'port'], undefined)).toBe(FILE.replace(/ {2}port.*\n/, ''));
  expect(editToml(FILE, ['engine'], undefined)).toBe(FILE.slice(0, FILE.indexOf('[engine]')));
});

test('adds, replaces and removes the items of a list of sections', () => {
  const two = '[[rule]]\nn = 1\n\n[[rule]]\nn = 2\n';
  const after = (path, value) => parseDocument(editToml(two, ['rule', ...path], value)).value.rule;
  expect(after([2], { n: 3 })).toEqual([{ n: 1 }, { n: 2 }, { n: 3 }]);
  expect(after([0], { n: 0 })).toEqual([{ n: 0 }, { n: 2 }]);
  expect(after([0, 'm'], 5)).toEqual([{ n: 1, m: 5 }, { n: 2 }]);
  expect(after([0], undefined)).toEqual([{ n: 2 }]);
});

/** A table that was only implied by its keys goes when they do. */
function withoutEmptyTables(value) {
  if (typeof value !== 'object' || Array.isArray(value)) return value;
  const entries = Object.entries(value).map(([key, inner]) => [key, withoutEmptyTables(inner)]);
  const kept = entries.filter(([, inner]) => inner !== undefined);
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

const name = fc.constantFrom('a', 'b', 'c d');
const scalar = fc.oneof(fc.integer(), fc.boolean(), fc.string({ unit: 'binary', maxLength: 4 }));
const table = (inner) => fc.dictionary(name, inner, { noNullPrototype: true });
const anyValue = fc.oneof(
  scalar,
  fc.array(scalar),
  table(scalar),
  fc.array(table(table(scalar)), { maxLength: 2 }),
);

test('any run of changes to any layout reads back as made', () => {
  const layouts = fc.oneof(
    fc.constantFrom(
      '',
      'a.b.a = 1\n[a.b.b]\na = 1',
      '[a.b]\na = 1\n[a]\na.a = 2',
      'a = { b = { a = 1 } }',
      '[[a]]\n[a.b]\n[b]',
    ),
    table(anyValue).map((value) => formatTable(value)),
  );
  const change = fc.tuple(
    fc.array(name, { minLength: 1, maxLength: 4 }),
    fc.option(anyValue, { nil: undefined }),
  );
  fc.assert(
    fc.property(layouts, fc.array(change), (layout, changes) => {
      let text = `# kept\n${layout}`;
      for (const [path, value] of changes) {
        const expected = parseDocument(text).value;
        putValue(expected, path, value);
        text = editToml(text, path, value);
        const actual = parseDocument(text).value;
        expect(valueAt(actual, path)).toEqual(value);
        expect(withoutEmptyTables(actual)).toEqual(withoutEmptyTables(expected));
      }
      expect(text).toContain('# kept\n');
    }),
    { numRuns: 500 },
  );
});
