import { SaywireClient } from '@saywire/client';
import { ownerAccess } from '@saywire/system/owner-files';
import { homeFolders } from '@saywire/system';
import { storedKey } from './logins.js';

/** The key that was given, else the login for that server, else the owner's key if the server runs here. */
export async function findAccess(
  address: string,
  givenKey: string | undefined,
  env?: NodeJS.ProcessEnv,
): Promise<{ url: string; apiKey?: string }> {
  const { url } = new SaywireClient({ url: address });
  const apiKey = givenKey?.trim() || (await storedKey(url, env));
  if (apiKey) return { url, apiKey };
  return (await ownerAccess(homeFolders(env).data, url)) ?? { url };
}

export const connect = async (address: string, givenKey: string | undefined): Promise<SaywireClient> =>
  new SaywireClient(await findAccess(address, givenKey));
