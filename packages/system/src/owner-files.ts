import { mkdir, readdir, readFile, rm } from 'node:fs/promises';
import { hostname, networkInterfaces } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import { writeAtomically } from './write-atomically.js';

/*
 * How commands on the server's machine find it and sign in: the data folder holds the owner's key, and a note
 * from each running gateway. Whoever can read these can read the database beside them.
 */

const keyFileSchema = z.object({ version: z.literal(1), key: z.string() });
const noteSchema = z.object({
  version: z.literal(1),
  url: z.url(),
  pid: z.int().positive(),
  machine: z.string(),
});
const WILDCARDS = ['0.0.0.0', '[::]'];

const keyPath = (dataFolder: string): string => join(dataFolder, 'owner-key.json');
const notesFolder = (dataFolder: string): string => join(dataFolder, 'running');

async function read<Schema extends z.ZodType>(
  path: string,
  schema: Schema,
): Promise<z.output<Schema> | undefined> {
  try {
    return schema.parse(JSON.parse(await readFile(path, 'utf8')));
  } catch {
    return undefined;
  }
}

async function write(path: string, fields: object): Promise<void> {
  await mkdir(join(path, '..'), { recursive: true, mode: 0o700 });
  await writeAtomically(path, `${JSON.stringify({ version: 1, ...fields })}\n`, { mode: 0o600 });
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

export const readOwnerKey = async (dataFolder: string): Promise<string | undefined> =>
  (await read(keyPath(dataFolder), keyFileSchema))?.key;

export const writeOwnerKey = (dataFolder: string, key: string): Promise<void> =>
  write(keyPath(dataFolder), { key });

/** Returns how to take the note away. */
export async function noteRunning(dataFolder: string, url: string): Promise<() => Promise<void>> {
  const path = join(notesFolder(dataFolder), `${encodeURIComponent(new URL(url).host)}.json`);
  await write(path, { url, pid: process.pid, machine: hostname() });
  return () => rm(path, { force: true });
}

/** The addresses that gateways with this data folder listen on now. */
export async function runningGateways(dataFolder: string): Promise<URL[]> {
  const folder = notesFolder(dataFolder);
  const names = await readdir(folder).catch(() => []);
  const notes = await Promise.all(names.map((name) => read(join(folder, name), noteSchema)));
  return notes.flatMap((note) =>
    note?.machine === hostname() && isAlive(note.pid) ? [new URL(note.url)] : [],
  );
}

/** A listening address as a browser can open it: here, or `fromElsewhere`. */
export function reachableUrl(listening: URL, { fromElsewhere = false } = {}): string {
  if (!WILDCARDS.includes(listening.hostname)) return listening.origin;
  return Object.assign(new URL(listening), { hostname: fromElsewhere ? hostname() : '127.0.0.1' }).origin;
}

/**
 * The owner's key, if `address` is a gateway that runs here from this data folder. Another port may be a tunnel or
 * someone else's program, and `localhost` may mean two sockets, so the key goes with the exact address to use.
 */
export async function ownerAccess(
  dataFolder: string,
  address: string,
): Promise<{ url: string; apiKey: string } | undefined> {
  const wanted = new URL(address);
  const ownAddresses = Object.values(networkInterfaces()).flatMap((each = []) =>
    each.map(({ address: ip, family }) => (family === 'IPv6' ? `[${ip}]` : ip)),
  );
  const gateway = (await runningGateways(dataFolder)).find(({ hostname: listening, port }) => {
    const names = WILDCARDS.includes(listening)
      ? [...ownAddresses, hostname().toLowerCase(), 'localhost']
      : [];
    if (['127.0.0.1', '[::1]'].includes(listening)) names.push('localhost');
    if (listening === 'localhost') names.push('127.0.0.1', '[::1]');
    return wanted.port === port && [listening, ...names].includes(wanted.hostname);
  });
  if (!gateway || wanted.protocol !== 'http:' || wanted.pathname !== '/') return undefined;
  const apiKey = await readOwnerKey(dataFolder);
  return apiKey ? { url: reachableUrl(gateway), apiKey } : undefined;
}
