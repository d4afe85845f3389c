// Node has no flock, so a lock is a folder holding one file, named for its owner.
// Renaming a folder onto one that is not empty fails, so only one process can take it. A dead owner's
// file is removed by its unique name, so two processes clearing it at once cannot harm a new owner.
import { createHash, randomUUID } from 'node:crypto';
import { readlinkSync } from 'node:fs';
import { mkdir, readdir, rename, rm, rmdir, stat, utimes, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MS = 100;
const HEARTBEAT_MS = 5_000;
/** An owner on another machine or in another container is known only by its heartbeat. */
const REMOTE_SILENCE_MS = 60_000;
/** A live local owner may block its event loop for long; past this, its process id has been reused. */
const LOCAL_SILENCE_MS = 300_000;

/** Equal for processes that see the same process ids. */
function processSpace(): string {
  let namespace = '';
  try {
    namespace = readlinkSync('/proc/self/ns/pid');
  } catch {
    // Only Linux has namespaces.
  }
  return createHash('sha256').update(`${hostname()}${namespace}`).digest('hex').slice(0, 12);
}

const errorCode = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

async function isAbandoned(lock: string, owner: string): Promise<boolean> {
  const [space, pid] = owner.split('_');
  const local = space === processSpace();
  if (local && !isRunning(Number(pid))) return true;
  const heartbeat = await stat(join(lock, owner)).catch(() => undefined);
  return !heartbeat || Date.now() - heartbeat.mtimeMs > (local ? LOCAL_SILENCE_MS : REMOTE_SILENCE_MS);
}

async function release(lock: string, owner: string): Promise<void> {
  await rm(join(lock, owner), { force: true });
  // Fails when the next owner has already moved in.
  await rmdir(lock).catch(() => {});
}

async function tryAcquire(lock: string, owner: string): Promise<boolean> {
  for (const holder of await readdir(lock).catch(() => [])) {
    if (!(await isAbandoned(lock, holder))) return false;
    await release(lock, holder);
  }
  const draft = `${lock}.${owner}`;
  await mkdir(draft, { recursive: true });
  try {
    await writeFile(join(draft, owner), '');
    // Windows cannot rename onto a folder, even an empty one.
    await rmdir(lock).catch(() => {});
    await rename(draft, lock);
    return true;
  } catch (error) {
    await rm(draft, { recursive: true, force: true });
    const taken = ['ENOTEMPTY', 'EEXIST', ...(process.platform === 'win32' ? ['EPERM'] : [])];
    if (taken.includes(errorCode(error))) return false;
    throw error;
  }
}

/**
 * Runs `work` while no other call, in any process, holds the lock for `path`. The lock lives at
 * `PATH.lock`, and is not re-entrant. `signal` ends the wait for it.
 */
export async function withFileLock<T>(
  path: string,
  work: () => T | Promise<T>,
  { signal }: { signal?: AbortSignal } = {},
): Promise<T> {
  const lock = `${path}.lock`;
  const owner = `${processSpace()}_${process.pid}_${randomUUID()}`;
  while (!(await tryAcquire(lock, owner))) await sleep(POLL_MS, undefined, { signal });
  const beat = (): void => void utimes(join(lock, owner), new Date(), new Date()).catch(() => {});
  const heartbeat = setInterval(beat, HEARTBEAT_MS).unref();
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    await release(lock, owner);
  }
}
