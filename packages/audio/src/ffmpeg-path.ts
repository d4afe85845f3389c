import { accessSync, chmodSync, constants, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, isAbsolute, join } from 'node:path';
import { SaywireError } from '@saywire/protocol';

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function onSearchPath(name: string, env: NodeJS.ProcessEnv): string | undefined {
  const file = process.platform === 'win32' && !name.endsWith('.exe') ? `${name}.exe` : name;
  // A relative entry would run whatever is called ffmpeg in the folder of the recordings.
  const folders = (env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
  return folders.map((folder) => join(folder, file)).find(isProgram);
}

function packagedFfmpeg(): string {
  try {
    const { path } = createRequire(import.meta.url)('@ffmpeg-installer/ffmpeg') as { path: string };
    // The package sets this bit in an install script, and those are turned off.
    if (!isProgram(path)) chmodSync(path, 0o755);
    return path;
  } catch (cause) {
    throw new SaywireError(
      'internal',
      'Reading this format needs ffmpeg, and no usable copy was found. Install it, or set SAYWIRE_FFMPEG to its path.',
      { cause },
    );
  }
}

/** SAYWIRE_FFMPEG, else the system's ffmpeg, else the older one that npm installed. */
export function ffmpegPath(env: NodeJS.ProcessEnv = process.env): string {
  const chosen = env.SAYWIRE_FFMPEG;
  if (!chosen) return onSearchPath('ffmpeg', env) ?? packagedFfmpeg();
  const path = /[\\/]/.test(chosen) ? chosen : onSearchPath(chosen, env);
  if (path && isProgram(path)) return path;
  throw new SaywireError(
    'internal',
    `SAYWIRE_FFMPEG names ${chosen}, which is not a program. Correct it, or unset it to use the usual ffmpeg.`,
  );
}
