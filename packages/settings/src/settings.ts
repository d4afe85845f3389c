import { join } from 'node:path';
import { closest, homeFolders } from '@saywire/system';
import type { z } from 'zod';
import { placeInFile } from './files.js';
import { shapeOfKey, valueFromText } from './from-text.js';
import { formatKey, putValue, samePath, startsWith, valueAt, type KeyPath } from './key-path.js';
import { mistakesError, mistakesOf } from './mistakes.js';
import { SecretsFile } from './secrets/secrets-file.js';
import { SettingsFile, type RenamedKey } from './settings-file.js';
import { keysOf, shapeOf, type Shape } from './shape.js';

const PREFIX = 'SAYWIRE_';

export interface SettingsOptions<Schema extends z.ZodType> {
  /** Strict objects, whose sections have defaults. */
  schema: Schema;
  /** The TOML file's name in the settings folder. */
  fileName: string;
  /** Variables by dotted key, for the few whose name is not SAYWIRE_SECTION_KEY. */
  variables?: Readonly<Record<string, string>>;
  /** The schema lists both names of each, and both are given the same value. */
  renamed?: readonly RenamedKey[];
  env?: NodeJS.ProcessEnv;
}

export interface FlagValue {
  /** As it is typed, such as `--port`. */
  flag: string;
  path: KeyPath;
  value: unknown;
}

export interface Source {
  layer: 'flag' | 'environment' | 'secrets' | 'file' | 'default';
  /** The flag, the variable, or the file and line. */
  place?: string;
}

export interface LoadedSettings<Values> {
  values: Values;
  sourceOf(path: KeyPath): Source;
  /** A variable from the environment, else from secrets.env. An empty one counts as unset. */
  secret(name: string): string | undefined;
  sourceOfSecret(name: string): Source | undefined;
  /** The names in secrets.env. */
  storedNames: string[];
  /** For the user to read; none stops a start. */
  warnings: string[];
}

/** Flags, then the environment, then secrets.env, then the TOML file. The working directory is never read. */
export class Settings<Schema extends z.ZodType> {
  readonly folder: string;
  readonly file: SettingsFile;
  readonly secrets: SecretsFile;
  private readonly env: NodeJS.ProcessEnv;
  private knownShape: Shape | undefined;

  constructor(private readonly options: SettingsOptions<Schema>) {
    this.env = options.env ?? process.env;
    this.folder = homeFolders(this.env).settings;
    this.file = new SettingsFile(
      join(this.folder, options.fileName),
      options.schema,
      this.shape,
      options.renamed,
    );
    this.secrets = new SecretsFile(join(this.folder, 'secrets.env'));
  }

  keys(): { path: string[]; schema: z.ZodType; variable: string }[] {
    return keysOf(this.options.schema).map((key) => {
      const regular =
        PREFIX +
        key.path
          .join('_')
          .replace(/([a-z\d])([A-Z])/g, '$1_$2')
          .replace(/\W/g, '_')
          .toUpperCase();
      return { ...key, variable: this.options.variables?.[formatKey(key.path)] ?? regular };
    });
  }

  /** Throws, with a "did you mean", for a key that is no setting. */
  shapeOfKey(path: KeyPath): Shape {
    return shapeOfKey(this.shape(), path);
  }

  /** What text from a command line means for this key. */
  async valueFromText(path: KeyPath, text: string): Promise<unknown> {
    return valueFromText(this.shapeOfKey(path), text);
  }

  async load(flags: readonly FlagValue[] = []): Promise<LoadedSettings<z.output<Schema>>> {
    const content = await this.file.read();
    const stored = await this.secrets.read();
    const lookUp = (name: string): { text: string; source: Source } | undefined => {
      const text = Object.hasOwn(this.env, name) ? this.env[name]?.trim() : undefined;
      if (text) return { text, source: { layer: 'environment', place: name } };
      const { value, line } = stored.get(name.toUpperCase()) ?? {};
      if (!value) return undefined;
      return { text: value, source: { layer: 'secrets', place: placeInFile(this.secrets.path, line) } };
    };

    const keys = this.keys();
    const overrides: { path: KeyPath; value: unknown; source: Source }[] = [];
    for (const { path, schema, variable } of keys) {
      const found = lookUp(variable);
      if (found)
        overrides.push({
          path,
          value: await valueFromText(shapeOf(schema), found.text),
          source: found.source,
        });
    }
    for (const { flag, path, value } of flags) {
      if (value !== undefined) overrides.push({ path, value, source: { layer: 'flag', place: flag } });
    }
    const input = structuredClone(content.value);
    for (const { path, value } of overrides) putValue(input, path, value);

    const overriding = (path: KeyPath): Source | undefined =>
      overrides.findLast((override) => startsWith(path, override.path))?.source;
    const inFile = (path: KeyPath): string => placeInFile(this.file.path, content.lineOf(path));
    const { data, error } = this.options.schema.safeParse(input);
    if (error) {
      throw mistakesError(
        mistakesOf(error, input, this.shape),
        (path) => overriding(path)?.place ?? inFile(path),
      );
    }
    const warnings = misspeltVariables([...Object.keys(this.env), ...stored.keys()], keys);
    if (stored.size > 0 && (await this.secrets.isReadableByOthers())) {
      warnings.push(`Every user of this machine can read ${this.secrets.path}. Run chmod 600 on it.`);
    }
    const ownSource = (path: KeyPath): Source | undefined =>
      overriding(path) ??
      (valueAt(content.value, path) === undefined ? undefined : { layer: 'file', place: inFile(path) });
    const renamedSources = new Map<string, Source | undefined>();
    for (const { from, to } of this.options.renamed ?? []) {
      const override = overrides.findLast(({ path }) => samePath(path, from) || samePath(path, to));
      // In the file the old name wins, so that it works wherever it worked before.
      const winner = override?.path ?? (ownSource(from) ? from : to);
      if (!override && ownSource(from) && ownSource(to) && valueAt(data, from) !== valueAt(data, to))
        warnings.push(
          `${inFile(to)}: ${formatKey(to)} is ignored while its old name ${formatKey(from)} is set.`,
        );
      const value = valueAt(data, winner);
      for (const path of [from, to]) {
        putValue(data as object, path, value);
        renamedSources.set(formatKey(path), ownSource(winner));
      }
    }
    return {
      values: data,
      sourceOf: (path) => renamedSources.get(formatKey(path)) ?? ownSource(path) ?? { layer: 'default' },
      secret: (name) => lookUp(name)?.text,
      sourceOfSecret: (name) => lookUp(name)?.source,
      storedNames: [...stored.keys()],
      warnings,
    };
  }

  private readonly shape = (): Shape => (this.knownShape ??= shapeOf(this.options.schema));
}

/** Only near misses are reported, since secrets and other programs share the prefix. */
function misspeltVariables(names: string[], keys: { path: string[]; variable: string }[]): string[] {
  const known = new Map(keys.map(({ variable }) => [variable.slice(PREFIX.length), variable]));
  return [...new Set(names)].flatMap((name) => {
    const ending = name.slice(PREFIX.length);
    if (!name.startsWith(PREFIX) || known.has(ending)) return [];
    const withoutSection = keys.filter(
      ({ path, variable }) =>
        path.length === 2 && variable === `${PREFIX}${path[0]!.toUpperCase()}_${ending}`,
    );
    const near = ending.length > 5 ? closest(ending, known.keys()) : undefined;
    const meant = withoutSection[0]?.variable ?? (near && known.get(near));
    return meant ? [`${name} is not a setting, and is ignored. Did you mean ${meant}?`] : [];
  });
}
