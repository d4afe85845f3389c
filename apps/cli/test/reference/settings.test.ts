import { formatValue, valueAt } from '@saywire/settings';
import { expect, test } from 'vitest';
import { openDesktopSettings } from '../../../desktop-client/src/settings/open-settings.js';
import { desktopSettingsSchema } from '../../../desktop-client/src/settings/schema.js';
import { openSettings } from '../../src/settings/load-settings.js';
import { settingsSchema } from '../../src/settings/schema.js';
import { knownSecrets } from '../../src/settings/secrets.js';
import { expectPageToEndWith, table } from './page.js';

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

const rowsOf = (files, defaults) =>
  files
    .keys()
    .flatMap(({ path }) => withInnerKeys(path.join('.'), files.shapeOfKey(path), valueAt(defaults, path)));
const rows = rowsOf(files, defaults);

function valuesOf({ type, enum: choices, minimum, maximum }) {
  if (choices) return choices.join(', ');
  if (type !== 'integer' && type !== 'number') {
    return { string: 'text', boolean: 'true, false', array: 'list', object: 'table' }[type] ?? 'any';
  }
  if (maximum < Number.MAX_SAFE_INTEGER) return `${minimum} to ${maximum}`;
  return minimum > Number.MIN_SAFE_INTEGER ? `${minimum} or more` : 'number';
}

const sectionsOf = (schema, rows) =>
  Object.keys(schema.shape).map((section) => {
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

test('every key is described, and has a variable of its own', () => {
  expect(rows.filter(({ shape }) => !shape.description).map(({ name }) => name)).toEqual([]);
  const variables = [...keys.map(({ variable }) => variable), ...knownSecrets(defaults).keys()];
  expect(variables).toEqual([...new Set(variables)]);
});

test('the manual lists every key and secret', async () => {
  const secrets = [...knownSecrets(defaults)].map(([name, purpose]) => [`\`${name}\``, purpose]);
  await expectPageToEndWith('settings.md', [
    ...sectionsOf(settingsSchema, rows),
    `### Secret variables\n\n${table(['Variable', 'Purpose'], secrets)}`,
  ]);
});

test('the manual lists every key of desktop.toml, and each is described', async () => {
  const rows = rowsOf(openDesktopSettings({}), desktopSettingsSchema.parse({}));
  expect(rows.filter(({ shape }) => !shape.description).map(({ name }) => name)).toEqual([]);
  await expectPageToEndWith('desktop-settings.md', sectionsOf(desktopSettingsSchema, rows));
});
