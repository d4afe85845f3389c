import { execFile } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { mkdir, readFile, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { promisify } from 'node:util';
import { homeFolders, writeAtomically } from '@saywire/system';
import { CommandError, EXIT } from '@saywire/terminal';
import { serverProgram } from '../server/server-program.js';
import { UNIT_MARK, unitFile } from './unit-file.js';

const UNIT = 'saywire.service';
const SYSTEMCTL_TIMEOUT_MS = 60_000;

export const hasSystemd = (): boolean => existsSync('/run/systemd/system');

function unitPath(): string {
  if (process.platform !== 'linux') {
    throw new CommandError(
      EXIT.usage,
      'This needs systemd. Here, turn on launch at login in the desktop app.',
    );
  }
  const { XDG_CONFIG_HOME: chosen } = process.env;
  return join(chosen && isAbsolute(chosen) ? chosen : join(homedir(), '.config'), 'systemd', 'user', UNIT);
}

/** For this very Node and program, since a service has none of the shell's PATH. */
export function ownUnit(): string {
  const { data, models } = homeFolders();
  const { env } = process;
  const folders = { SAYWIRE_HOME: env.SAYWIRE_HOME && data, SAYWIRE_MODELS: env.SAYWIRE_MODELS && models };
  return unitFile(process.execPath, serverProgram()?.mainFile ?? realpathSync(process.argv[1]!), {
    ...env,
    ...folders,
  });
}

async function systemctl(advice: string, ...args: string[]): Promise<void> {
  try {
    await promisify(execFile)('systemctl', ['--user', ...args], { timeout: SYSTEMCTL_TIMEOUT_MS });
  } catch (cause) {
    const reason = (cause as { stderr?: string }).stderr?.trim() || 'it is missing or does not answer';
    throw new CommandError(
      EXIT.internal,
      `"systemctl --user ${args.join(' ')}" failed (${reason}). ${advice}`,
      { cause },
    );
  }
}

/** Says whether there is a unit. Throws for one that the user wrote, perhaps for a server. */
async function checkOurs(path: string): Promise<boolean> {
  const text = await readFile(path, 'utf8').catch(() => undefined);
  if (text === undefined || text.startsWith(UNIT_MARK)) return text !== undefined;
  throw new CommandError(
    EXIT.file,
    `${path} was not written by this command, and is left alone. Move it away first.`,
  );
}

const cannotWrite = (path: string, cause: unknown): CommandError =>
  new CommandError(
    EXIT.file,
    `${path} cannot be changed (${(cause as NodeJS.ErrnoException).code}). Check its permissions.`,
    { cause },
  );

/** Gives the unit's path. */
export async function installService({ start }: { start: boolean }): Promise<string> {
  const path = unitPath();
  const unit = ownUnit();
  await checkOurs(path);
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeAtomically(path, unit);
  } catch (error) {
    throw cannotWrite(path, error);
  }
  const advice = `The unit is in ${path}. Run this again in your desktop session, or add "saywire dictate" to its autostart.`;
  await systemctl(advice, 'daemon-reload');
  await systemctl(advice, 'enable', UNIT);
  if (start) await systemctl('"journalctl --user -u saywire" says why.', 'restart', UNIT);
  return path;
}

/** Gives the path of the unit that was removed, if there was one. */
export async function uninstallService(): Promise<string | undefined> {
  const path = unitPath();
  if (!(await checkOurs(path))) return undefined;
  const advice = 'Run this again in your desktop session.';
  await systemctl(advice, 'disable', '--now', UNIT);
  await rm(path).catch((error: unknown) => Promise.reject(cannotWrite(path, error)));
  await systemctl(advice, 'daemon-reload');
  return path;
}
