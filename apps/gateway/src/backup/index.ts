import type { Logger } from '@saywire/system';
import { readOwnerKey } from '@saywire/system/owner-files';
import { Accounts } from '../accounts/accounts.js';
import { renewOwnerKey } from '../accounts/owner.js';
import type { GatewaySettings } from '../settings.js';
import type { BlobStore } from '../storage/blobs/blob-store.js';
import { openBlobs } from '../storage/blobs/open-blobs.js';
import { openStorage, type Storage } from '../storage/storage.js';
import type { Summary } from './format.js';
import { restoreBackup, type RestoreOptions } from './restore-backup.js';
import { writeBackup } from './write-backup.js';

/** The database and the blob store that a gateway with these settings uses. */
export interface Installation {
  settings: Pick<GatewaySettings, 'server' | 'blobs'>;
  dataFolder: string;
  secret(name: string): string | undefined;
  logger: Logger;
}

export type BackupSummary = Summary & { database: Storage['dialect'] };

async function using(
  { settings, dataFolder, secret, logger }: Installation,
  asItIs: boolean,
  work: (storage: Storage, blobs: BlobStore) => Promise<Summary>,
): Promise<BackupSummary> {
  const blobs = await openBlobs(settings.blobs, dataFolder, secret);
  const databaseUrl = secret('SAYWIRE_DATABASE_URL');
  const storage = await openStorage({ dataFolder, databaseUrl, asItIs, isPatient: true, logger });
  try {
    return { ...(await work(storage, blobs)), database: storage.dialect };
  } finally {
    await storage.close();
  }
}

/** Migrates nothing, so that a backup before an upgrade can be taken with either version. */
export const backUp = (installation: Installation, path: string): Promise<BackupSummary> =>
  using(installation, true, (storage, blobs) => writeBackup(storage, blobs, path));

export function restore(
  installation: Installation,
  path: string,
  options?: RestoreOptions,
): Promise<BackupSummary> {
  const { settings, dataFolder, logger } = installation;
  return using(installation, false, async (storage, blobs) => {
    const summary = await restoreBackup(storage, blobs, path, options);
    // The key that commands here send to a running gateway may have gone with the old database.
    if (await readOwnerKey(dataFolder))
      await renewOwnerKey(await Accounts.open(storage, settings.server, logger), dataFolder);
    return summary;
  });
}
