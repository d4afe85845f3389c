import { openSecretStore } from '@saywire/settings';

const LATEST = 'latest login';
const keyName = (url: string): string => `login ${url}`;

export interface LatestLogin {
  url: string;
  /** Whether it is the gateway of this machine's own database, which can be reached while it is stopped. */
  isHere: boolean;
}

/** A key is kept under its server's whole address, and is sent to no other. */
export const storedKey = (url: string, env?: NodeJS.ProcessEnv): Promise<string | undefined> =>
  openSecretStore(env).get(keyName(url));

export async function latestLogin(env?: NodeJS.ProcessEnv): Promise<LatestLogin | undefined> {
  const stored = await openSecretStore(env).get(LATEST);
  return stored ? (JSON.parse(stored) as LatestLogin) : undefined;
}

/** Returns where the key went, for a message. */
export async function saveLogin(login: LatestLogin, key: string): Promise<string> {
  const store = openSecretStore();
  const place = await store.set(keyName(login.url), key);
  await store.set(LATEST, JSON.stringify(login));
  return place === 'keyring' ? "the system's keyring" : store.filePath;
}

export async function forgetLogin(url: string): Promise<void> {
  const store = openSecretStore();
  await store.delete(keyName(url));
  if ([url, undefined].includes((await latestLogin().catch(() => undefined))?.url))
    await store.delete(LATEST);
}
