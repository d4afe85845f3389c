import { formatKey, formatValue, splitKey, type KeyPath } from '@saywire/settings';
import { closest } from '@saywire/system';
import { CommandError, EXIT, messageFor, terminal } from '@saywire/terminal';
import { readSecret } from '@saywire/terminal/read-input';
import { withAbsolutePaths } from './file-paths.js';
import { givenEnvironment, openSettings, type SettingsFiles } from './load-settings.js';
import { settingsSchema } from './schema.js';
import { isVariableName, knownSecrets, masked, namesVariable } from './secrets.js';

type Loaded = Awaited<ReturnType<SettingsFiles['load']>>;

/** A change is made even while other lines are broken, since that is how they get mended. */
export const reload = (files: SettingsFiles): Promise<Loaded | undefined> =>
  files.load().catch((error: unknown) => {
    terminal.complain(`This still needs mending:\n${messageFor(error)}`);
    return undefined;
  });

export function warnIfOverridden(loaded: Loaded | undefined, path: KeyPath): void {
  const { layer, place } = loaded?.sourceOf(path) ?? {};
  if (layer === 'environment' || layer === 'secrets')
    terminal.complain(`${place} overrides ${formatKey(path)}.`);
}

export async function storeSecret(files: SettingsFiles, name: string, value: string): Promise<void> {
  await files.secrets.set(name, value);
  terminal.tell(`Stored ${name} in ${files.secrets.path}.`);
  if (givenEnvironment[name]?.trim()) terminal.complain(`${name} in the environment overrides it.`);
}

async function setSecret(files: SettingsFiles, name: string, given: string | undefined): Promise<void> {
  if (given !== undefined && given !== '-') {
    const advice = `Run "saywire config set ${name}" and type it, or pipe it in.`;
    throw new CommandError(
      EXIT.usage,
      `A secret on the command line stays in the shell's history. ${advice}`,
    );
  }
  const value = await readSecret(name);
  if (!value) throw new CommandError(EXIT.usage, `No value for ${name} was given, so nothing was stored.`);
  await storeSecret(files, name, value);
  const known = knownSecrets((await reload(files))?.values ?? settingsSchema.parse({}));
  if (known.has(name)) return;
  const meant = closest(name, known.keys());
  terminal.complain(`No setting names ${name} yet.${meant ? ` Did you mean ${meant}?` : ''}`);
}

/** A setting may be named by its variable too. */
function pathOf(files: SettingsFiles, key: string): KeyPath | undefined {
  if (!isVariableName(key)) return splitKey(key);
  return files.keys().find(({ variable }) => variable === key)?.path;
}

export async function setKey(key: string, text: string | undefined): Promise<void> {
  const files = openSettings();
  const path = pathOf(files, key);
  if (!path) return setSecret(files, key, text);
  const name = formatKey(path);
  const { properties } = files.shapeOfKey(path);
  if (properties && !text?.trim().startsWith('{')) {
    const keys = Object.keys(properties).map((inner) => `${name}.${inner}`);
    throw new CommandError(EXIT.usage, `${name} is a section. Set one of ${keys.join(', ')}.`);
  }
  if (text === undefined)
    throw new CommandError(EXIT.usage, `Give a value: saywire config set ${name} VALUE`);
  if (namesVariable(path) && !isVariableName(text)) {
    const advice = 'Store the secret itself with "saywire config set MY_API_KEY".';
    throw new CommandError(EXIT.usage, `${name} takes a variable's name, such as MY_API_KEY. ${advice}`);
  }
  const value = withAbsolutePaths(path, await files.valueFromText(path, text), process.cwd());
  await files.file.edit(() => [{ path, value }]);
  terminal.tell(`Set ${name} = ${formatValue(masked(value, path))} in ${files.file.path}.`);
  warnIfOverridden(await reload(files), path);
}

/** A key that is no setting can be removed too, as a misspelt one has to be. */
export async function unsetKey(key: string): Promise<void> {
  const files = openSettings();
  const path = pathOf(files, key);
  const fromSecrets = isVariableName(key) && (await files.secrets.set(key, undefined));
  if (path?.length === 0) files.shapeOfKey(path);
  const fromFile = path && (await files.file.edit(() => [{ path, value: undefined }]));
  if (fromSecrets) terminal.tell(`Removed ${key} from ${files.secrets.path}.`);
  if (fromFile) terminal.tell(`Removed ${formatKey(path)} from ${files.file.path}.`);
  if (!fromSecrets && !fromFile) {
    if (path) files.shapeOfKey(path);
    terminal.tell(`${key} is not in ${path ? files.file.path : files.secrets.path}.`);
  }
  const loaded = await reload(files);
  if (path) warnIfOverridden(loaded, path);
}
