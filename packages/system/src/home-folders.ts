import { homedir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';

export interface HomeFolders {
  /** Settings files and secrets. */
  settings: string;
  /** Databases and recordings. */
  data: string;
  /** Downloaded models, and whatever is derived from them. Safe to delete. */
  models: string;
}

function systemFolders(env: NodeJS.ProcessEnv, platform: NodeJS.Platform, home: string): HomeFolders {
  const base = (variable: string, ...fallback: string[]): string => {
    const value = env[variable];
    return value && isAbsolute(value) ? value : join(home, ...fallback);
  };
  if (platform === 'win32') {
    const local = join(base('LOCALAPPDATA', 'AppData', 'Local'), 'Saywire');
    const settings = join(base('APPDATA', 'AppData', 'Roaming'), 'Saywire');
    return { settings, data: join(local, 'data'), models: join(local, 'models') };
  }
  if (platform === 'darwin') {
    const support = join(home, 'Library', 'Application Support', 'Saywire');
    return { settings: support, data: support, models: join(home, 'Library', 'Caches', 'Saywire', 'models') };
  }
  return {
    settings: join(base('XDG_CONFIG_HOME', '.config'), 'saywire'),
    data: join(base('XDG_DATA_HOME', '.local', 'share'), 'saywire'),
    models: join(base('XDG_CACHE_HOME', '.cache'), 'saywire', 'models'),
  };
}

/**
 * Where Saywire keeps its files. Nothing is created here.
 * SAYWIRE_HOME leaves the models where they are, so that a second home costs no second download.
 */
export function homeFolders(
  env: NodeJS.ProcessEnv = process.env,
  platform: NodeJS.Platform = process.platform,
): HomeFolders {
  const home = (platform === 'win32' ? env.USERPROFILE : env.HOME) || homedir();
  // Service files and .env files pass `~` on unexpanded.
  const chosen = (value: string | undefined): string | undefined =>
    value ? resolve(value.replace(/^~(?=$|[/\\])/, () => home)) : undefined;
  const system = systemFolders(env, platform, home);
  return {
    settings: chosen(env.SAYWIRE_HOME) ?? system.settings,
    data: chosen(env.SAYWIRE_HOME) ?? system.data,
    models: chosen(env.SAYWIRE_MODELS) ?? system.models,
  };
}
