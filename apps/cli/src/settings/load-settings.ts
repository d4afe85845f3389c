import { gatewaySettingsSchema, type GatewaySettings } from '@saywire/gateway/settings';
import { Settings, type FlagValue, type LoadedSettings } from '@saywire/settings';
import { terminal } from '@saywire/terminal';
import { withAbsolutePaths } from './file-paths.js';
import { FIXED_VARIABLES, settingsSchema, type SettingValues } from './schema.js';

export interface CommandSettings extends LoadedSettings<SettingValues> {
  /** The sections that `startGateway` takes. */
  gateway: GatewaySettings;
}

export type SettingsFiles = Settings<typeof settingsSchema>;

/** As the user gave it, before `shareWithProcess` adds to it. */
export const givenEnvironment: NodeJS.ProcessEnv = { ...process.env };

export const openSettings = (env: NodeJS.ProcessEnv = givenEnvironment): SettingsFiles =>
  new Settings({ schema: settingsSchema, fileName: 'settings.toml', variables: FIXED_VARIABLES, env });

/** Commander gives `true` for a --no-NAME flag that was left out, and `--speakers 2` is a stream's own option. */
const ONLY_TURNED_OFF = ['auth', 'speakers', 'backgroundDownload'];

/** A flag sets the key of its own name in `server`, `engine` or `client`. Other flags are the command's own. */
function flagValues(flags: object): FlagValue[] {
  return Object.entries(flags).flatMap(([name, value]: [string, unknown]) => {
    const section = (['server', 'engine', 'client'] as const).find((candidate) =>
      Object.hasOwn(settingsSchema.shape[candidate].unwrap().shape, name),
    );
    if (!section || (ONLY_TURNED_OFF.includes(name) && value !== false)) return [];
    const flag = `--${value === false ? 'no-' : ''}${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
    return { flag, path: [section, name], value };
  });
}

/** Libraries and worker processes read these from the environment, and know nothing of the files. */
function shareWithProcess({ values, secret }: LoadedSettings<SettingValues>): void {
  const shared = {
    SAYWIRE_MODELS: values.engine.modelsFolder,
    SAYWIRE_CATALOGUE: values.engine.catalogueFile,
    SAYWIRE_LOG_LEVEL: values.log.level,
    HF_TOKEN: secret('HF_TOKEN'),
    HF_ENDPOINT: secret('HF_ENDPOINT'),
  };
  for (const [name, value] of Object.entries(shared)) if (value) process.env[name] = value;
}

/** The settings in force for a command. `flags` are commander's, and must have no defaults of their own. */
export async function loadSettings(flags: object = {}): Promise<CommandSettings> {
  const files = openSettings();
  const loaded = await files.load(flagValues(flags));
  for (const warning of loaded.warnings) terminal.complain(warning);

  const engine: Record<string, unknown> = loaded.values.engine;
  for (const [key, value] of Object.entries(engine)) {
    const { layer } = loaded.sourceOf(['engine', key]);
    // A path in a file means the same wherever the command is run.
    const base = layer === 'file' || layer === 'secrets' ? files.folder : process.cwd();
    engine[key] = withAbsolutePaths(['engine', key], value, base);
  }
  shareWithProcess(loaded);
  const sections = Object.entries(loaded.values).filter(([name]) => name in gatewaySettingsSchema.shape);
  return { ...loaded, gateway: Object.fromEntries(sections) as GatewaySettings };
}
