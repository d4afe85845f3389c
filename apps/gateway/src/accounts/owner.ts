import { hostname } from 'node:os';
import { SCOPES } from '@saywire/protocol';
import { noteRunning, reachableUrl, readOwnerKey, writeOwnerKey } from '@saywire/system/owner-files';
import type { Accounts } from './accounts.js';
import { addKey } from './keys.js';
import { addLink } from './sign-in/links.js';

/** Lets commands on this machine use the gateway at `url` as the owner. Returns how to stop. */
export async function admitOwner(
  accounts: Accounts,
  dataFolder: string,
  url: string,
): Promise<() => Promise<void>> {
  // First, so that a folder that cannot be written leaves no unused key behind.
  const stop = await noteRunning(dataFolder, url);
  await renewOwnerKey(accounts, dataFolder);
  return stop;
}

/** Writes a new key into the data folder, unless the one there is still the owner's. */
export async function renewOwnerKey(accounts: Accounts, dataFolder: string): Promise<void> {
  const stored = await readOwnerKey(dataFolder);
  const holder = stored ? await accounts.ofKey(stored).catch(() => undefined) : undefined;
  const { user } = await accounts.ofOwner();
  if (holder?.user.id !== user.id) {
    const terms = {
      name: hostname(),
      kind: 'owner',
      scopes: SCOPES,
      expiresAt: null,
      grantsUntil: null,
    } as const;
    const { key } = await accounts.change((db) => addKey(db, user, terms));
    await writeOwnerKey(dataFolder, key);
  }
}

export async function ownerLink(accounts: Accounts, url: string): Promise<string> {
  const owner = await accounts.ofOwner();
  const { fragment } = await accounts.change((db) => addLink(db, owner, owner.user, 'sign-in'));
  return `${reachableUrl(new URL(url))}/${fragment}`;
}
