import { join } from 'node:path';
import { SaywireError } from '@saywire/protocol';
import { homeFolders } from '@saywire/system';
import { z } from 'zod';
import { fileError, OWNER_ONLY, readText, refuseNewer, replaceFile, whileLocked } from '../files.js';
import { systemKeyring, type Keyring } from './keyring.js';

const FORMAT_VERSION = 1;

/** An entry without a value is in the keyring, which so is asked only for what it is known to hold. */
const entriesSchema = z.array(z.object({ name: z.string(), value: z.string().optional() }));
type Entry = z.infer<typeof entriesSchema>[number];

/** For what a program obtains and keeps for the user, such as the key from `saywire login`. */
export interface SecretStore {
  /** The file that is used where there is no keyring. */
  readonly filePath: string;
  get(name: string): Promise<string | undefined>;
  /** Says where the secret went. */
  set(name: string, value: string): Promise<'keyring' | 'file'>;
  /** Says whether there was one. */
  delete(name: string): Promise<boolean>;
}

async function readEntries(file: string): Promise<Entry[]> {
  const text = await readText(file);
  if (!text?.trim()) return [];
  try {
    const { version, secrets } = z.looseObject({ version: z.int().default(1) }).parse(JSON.parse(text));
    refuseNewer(file, version, FORMAT_VERSION);
    return entriesSchema.parse(secrets);
  } catch (error) {
    if (error instanceof SaywireError) throw error;
    throw fileError(file, undefined, 'It is damaged. Delete it, and sign in again.');
  }
}

export function secretStoreAt(filePath: string, keyring: Keyring | undefined): SecretStore {
  const find = async (name: string): Promise<Entry | undefined> =>
    (await readEntries(filePath)).find((entry) => entry.name === name);
  const record = (name: string, entry?: Entry): Promise<void> =>
    whileLocked(filePath, async () => {
      const others = (await readEntries(filePath)).filter((other) => other.name !== name);
      const content = { version: FORMAT_VERSION, secrets: entry ? [...others, entry] : others };
      await replaceFile(filePath, `${JSON.stringify(content, null, 2)}\n`, OWNER_ONLY);
    });

  return {
    filePath,
    async get(name) {
      const entry = await find(name);
      if (!entry || entry.value !== undefined) return entry?.value;
      return keyring?.({ action: 'get', name }).catch((cause: unknown) => {
        const message =
          "The system's keyring holds the key, but is locked or does not answer. Unlock it, or sign in again.";
        throw new SaywireError('bad_settings', message, { cause });
      });
    },
    async set(name, value) {
      // A file that cannot be used is refused before the keyring is changed.
      await readEntries(filePath);
      const kept = await keyring?.({ action: 'set', name, value }).catch(() => undefined);
      await record(name, kept === value ? { name } : { name, value });
      return kept === value ? 'keyring' : 'file';
    },
    async delete(name) {
      const entry = await find(name);
      if (!entry) return false;
      // Signing out must work over SSH too. Without its entry, what a locked keyring keeps is never read again.
      if (entry.value === undefined) await keyring?.({ action: 'delete', name }).catch(() => {});
      await record(name);
      return true;
    },
  };
}

/** The system's keyring, else a file that only its owner can read. With SAYWIRE_HOME set, always the file. */
export function openSecretStore(env: NodeJS.ProcessEnv = process.env): SecretStore {
  const file = join(homeFolders(env).settings, 'credentials.json');
  return secretStoreAt(file, env.SAYWIRE_HOME ? undefined : systemKeyring(env));
}
