import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatValue, valueAt } from '@saywire/settings';
import { ROOT } from '@saywire/testkit';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { openSettings } from './load-settings.js';
import { settingsSchema } from './schema.js';
import { knownSecrets } from './secrets.js';

const PAGE = join(ROOT, 'docs/reference/settings.md');
const MARK = '<!-- Made from the schema. To renew it: npx vitest run settings/reference -u -->\n';
const files = openSettings({});
const keys = files.keys();
const defaults = settingsSchema.parse({});

/** A key, followed by those of its items if it holds tables. */
function withInnerKeys(name, shape, fallback) {
  const item = shape.items ?? shape.additionalProperties;
  const inner = Object.entries(item?.properties ?? {}).flatMap(([key, child]) =>
    withInnerKeys(`${name}.${shape.items ? 'N' : 'NAME'}.${key}`, child, child.default),
  );
  return [{ name, shape, fallback }, ...inner];
}
const rows = keys.flatMap(({ path }) =>
  withInnerKeys(path.join('.'), files.shapeOfKey(path), valueAt(defaults, path)),
);

function valuesOf({ type, enum: choices, minimum, maximum }) {
  if (choices) return choices.join(', ');
  if (type !== 'integer' && type !== 'number') {
    return { string: 'text', boolean: 'true, false', array: 'list', object: 'table' }[type] ?? 'any';
  }
  if (maximum < Number.MAX_SAFE_INTEGER) return `${minimum} to ${maximum}`;
  return minimum > Number.MIN_SAFE_INTEGER ? `${minimum} or more` : 'number';
}

const table = (headings, lines) =>
  [headings, headings.map(() => '-'), ...lines]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`)
    .join('');

test('every key is described, and has a variable of its own', () => {
  expect(rows.filter(({ shape }) => !shape.description).map(({ name }) => name)).toEqual([]);
  const variables = [...keys.map(({ variable }) => variable), ...knownSecrets(defaults).keys()];
  expect(variables).toEqual([...new Set(variables)]);
});

test('the manual lists every key and secret', async () => {
  const sections = Object.keys(settingsSchema.shape).map((section) => {
    const lines = rows
      .filter(({ name }) => name.startsWith(`${section}.`))
      .map(({ name, shape, fallback }) => [
        `\`${name}\``,
        valuesOf(shape),
        fallback === undefined ? '' : `\`${formatValue(fallback)}\``,
        shape.description ?? '',
      ]);
    return `### ${section}\n\n${table(['Key', 'Values', 'Default', 'Meaning'], lines)}`;
  });
  const secrets = [...knownSecrets(defaults)].map(([name, purpose]) => [`\`${name}\``, purpose]);
  const [prose] = readFileSync(PAGE, 'utf8').split(MARK);
  const page = [
    prose + MARK,
    ...sections,
    `### Secret variables\n\n${table(['Variable', 'Purpose'], secrets)}`,
  ];
  const options = { ...(await resolveConfig(PAGE)), filepath: PAGE };
  await expect(await format(page.join('\n'), options)).toMatchFileSnapshot(PAGE);
});
