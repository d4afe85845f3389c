import {
  formatKey,
  formatValue,
  isTable,
  splitKey,
  valueAt,
  type KeyPath,
  type Source,
} from '@saywire/settings';
import { jsonLine, terminal } from '@saywire/terminal';
import { loadSettings, openSettings, type CommandSettings } from './load-settings.js';
import { isVariableName, knownSecrets, MASK, masked } from './secrets.js';

const WIDEST_ALIGNED = 60;

interface Row {
  name: string;
  value: unknown;
  source: Source | undefined;
}

/** Opens up tables, and lists of them, so that each row can be given to `config set`. */
function rowsAt(settings: CommandSettings, path: KeyPath, value: unknown): Row[] {
  const tables = Array.isArray(value) && value.every(isTable) ? [...value.entries()] : [];
  const children = isTable(value) ? Object.entries(value) : tables;
  if (children.length > 0)
    return children.flatMap(([part, child]) => rowsAt(settings, [...path, part], child));
  return [{ name: formatKey(path), value: masked(value, path), source: settings.sourceOf(path) }];
}

function settingRows(settings: CommandSettings, within: KeyPath): Row[] {
  const keys = openSettings().keys();
  const inside = keys.filter(({ path }) => within.every((part, index) => part === path[index]));
  const paths = inside.length > 0 ? inside.map(({ path }) => path) : [within];
  return paths.flatMap((path) => rowsAt(settings, path, valueAt(settings.values, path)));
}

const secretRow = ({ secret, sourceOfSecret }: CommandSettings, name: string): Row => ({
  name,
  value: secret(name) && MASK,
  source: sourceOfSecret(name),
});

function secretRows(settings: CommandSettings): Row[] {
  const ofSettings = openSettings()
    .keys()
    .map(({ variable }) => variable);
  const stored = settings.storedNames.filter((name) => !ofSettings.includes(name));
  return [...new Set([...knownSecrets(settings.values).keys(), ...stored])].map((name) =>
    secretRow(settings, name),
  );
}

function asText(rows: Row[]): string {
  const line = ({ name, value }: Row): string =>
    value === undefined ? `# ${name} is not set` : `${name} = ${formatValue(value)}`;
  const placed = rows.filter((row) => row.source?.place);
  const width = Math.min(WIDEST_ALIGNED, Math.max(0, ...placed.map((row) => line(row).length)));
  return rows
    .map((row) =>
      row.source?.place ? `${line(row).padEnd(width)}  # ${row.source.place}\n` : `${line(row)}\n`,
    )
    .join('');
}

const asJson = (rows: Row[]): object =>
  Object.fromEntries(rows.map(({ name, value, source }) => [name, { value: value ?? null, ...source }]));

export async function showSettings(
  key: string | undefined,
  flags: { json?: boolean; changed?: boolean },
): Promise<void> {
  const loaded = await loadSettings();
  const isSecret = key !== undefined && isVariableName(key);
  const within = splitKey(key ?? '');
  if (key !== undefined && !isSecret) openSettings().shapeOfKey(within);
  const wanted = (rows: Row[]): Row[] => rows.filter((row) => !flags.changed || row.source?.place);
  const settings = wanted(isSecret ? [] : settingRows(loaded, within));
  const secrets = wanted(isSecret ? [secretRow(loaded, key)] : key ? [] : secretRows(loaded));
  terminal.print(
    flags.json
      ? jsonLine({ settings: asJson(settings), secrets: asJson(secrets) })
      : [asText(settings), asText(secrets)].filter(Boolean).join('\n'),
  );
}
