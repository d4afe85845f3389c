import { mkdir, readFile, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { SaywireError } from '@saywire/protocol';
import { decodeText, withFileLock, writeAtomically } from '@saywire/system';

const MAX_FILE_BYTES = 1_000_000;
export const OWNER_ONLY = 0o600;
const LOCK_WAIT_MS = 30_000;

export const placeInFile = (file: string, line: number | undefined): string =>
  line ? `${file}, line ${line}` : file;

export function fileError(file: string, line: number | undefined, message: string): SaywireError {
  return new SaywireError('bad_settings', `${placeInFile(file, line)}: ${message}`);
}

/** For a file that carries its format's version. */
export function refuseNewer(file: string, version: number, newestKnown: number): void {
  if (version <= newestKnown) return;
  const advice = `This Saywire reads version ${newestKnown}, and has left the file as it is. Upgrade Saywire.`;
  throw fileError(file, undefined, `It has format version ${version}, from a newer Saywire. ${advice}`);
}

function explained(file: string, action: string, error: unknown): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (!syscall) return error;
  const advice = code === 'ENOSPC' ? 'Free some disk space' : 'Check the path and its permissions';
  return fileError(file, undefined, `It cannot be ${action} (${code}). ${advice}.`);
}

export function refuseLarge(file: string, bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw fileError(file, undefined, 'It may be 1 MB at most.');
}

export function decodeFile(file: string, bytes: Uint8Array): string {
  refuseLarge(file, bytes.length);
  try {
    return decodeText(bytes);
  } catch (error) {
    throw fileError(file, undefined, (error as Error).message);
  }
}

/** Undefined when there is no such file. */
export async function readText(file: string): Promise<string | undefined> {
  try {
    const about = await stat(file);
    if (about.isDirectory()) throw fileError(file, undefined, 'It is a folder. Put a file in its place.');
    refuseLarge(file, about.size);
    return decodeFile(file, await readFile(file));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw explained(file, 'read', error);
  }
}

export const withUnixLineEnds = (text: string): string => text.replace(/\r*\n|\r/g, '\n');

export const withLineEndsOf = (original: string | undefined, text: string): string =>
  original?.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;

/** A reader, or a crash, sees the old text or the new. A link stays a link, and the file keeps its permissions. */
export async function replaceFile(file: string, text: string, mode?: number): Promise<void> {
  const old = await stat(file).catch(() => undefined);
  await writeAtomically(file, text, {
    mode: mode ?? (old ? undefined : OWNER_ONLY),
    flush: true,
    draft: null,
  });
}

/** Runs a read, change and write of `file` while no other process does. */
export async function whileLocked<T>(file: string, work: () => Promise<T>): Promise<T> {
  try {
    await mkdir(dirname(file), { recursive: true, mode: 0o700 });
    return await withFileLock(file, work, { signal: AbortSignal.timeout(LOCK_WAIT_MS) });
  } catch (error) {
    if ((error as Error).name !== 'AbortError') throw explained(file, 'written', error);
    throw fileError(file, undefined, 'Another program is changing it. Try again when that has ended.');
  }
}
