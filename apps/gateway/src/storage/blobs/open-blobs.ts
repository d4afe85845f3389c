import { join, resolve } from 'node:path';
import { SaywireError } from '@saywire/protocol';
import type { BlobStore } from './blob-store.js';
import { FolderStore } from './folder-store.js';
import type { BlobsSettings } from './settings.js';

/** Touches neither disk nor network, so a store that is away does not keep dictation from starting. */
export async function openBlobs(
  settings: BlobsSettings,
  dataFolder: string,
  secret: (name: string) => string | undefined,
): Promise<BlobStore> {
  if (!settings.s3Url) return new FolderStore(resolve(settings.folder ?? join(dataFolder, 'blobs')));
  function required(name: string): string {
    const value = secret(name);
    if (value) return value;
    throw new SaywireError(
      'bad_settings',
      `blobs.s3Url needs the secret ${name}. Set it, or unset blobs.s3Url.`,
    );
  }
  const { S3Store } = await import('./s3-store.js');
  return new S3Store({
    endpoint: settings.s3Url,
    region: settings.s3Region,
    accessKeyId: required(settings.s3AccessKeyEnv),
    secretAccessKey: required(settings.s3SecretKeyEnv),
  });
}
