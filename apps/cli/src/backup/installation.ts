import type { BackupSummary, Installation } from '@saywire/gateway/backup';
import { createLogger, homeFolders } from '@saywire/system';
import { loadSettings } from '../settings/load-settings.js';

/** What `saywire serve` would use here. */
export async function thisInstallation(): Promise<Installation> {
  const { values, secret } = await loadSettings({});
  const logger = createLogger({ name: 'gateway', level: values.log.level ?? 'error' });
  return { settings: values, dataFolder: homeFolders().data, secret, logger };
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export const databaseName = ({ database }: BackupSummary): string =>
  database === 'postgres' ? 'PostgreSQL' : 'SQLite';

export const contents = ({ users, rows, blobs, blobBytes }: BackupSummary): string =>
  `${counted(users, 'user')}, ${counted(rows, 'row')} and ${counted(blobs, 'stored file')} (${(blobBytes / 1e6).toFixed(1)} MB)`;
