import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { SaywireError } from '@saywire/protocol';
import { downloadFile, type RemoteFile } from '../download-file.js';
import type { HttpClient } from '../http-client.js';
import { HubRepository } from '../hub-repository.js';
import type { ModelDraft } from '../model-draft.js';
import { withRetries } from '../retry.js';
import { isArchive, type FileSource } from './catalogue-schema.js';

/** The files as the hub has them. Throws `unknown_model` if it lacks the repository or any of them. */
async function findOnHub(repository: HubRepository, files: FileSource['files']): Promise<RemoteFile[]> {
  const found: RemoteFile[] = [];
  for (const { name, path = name, sha256, sizeBytes } of files) {
    const file = await repository.find(path);
    if (!file) {
      const message = `${repository.name} has no ${path}. Check the catalogue and HF_ENDPOINT.`;
      throw new SaywireError('unknown_model', message);
    }
    if (sha256 && file.hash?.length === sha256.length && file.hash !== sha256) {
      const problem = `${path} in ${repository.name} does not have the hash that the catalogue gives`;
      throw new SaywireError(
        'bad_model',
        `${problem}. Check HF_ENDPOINT, or update Saywire or the catalogue.`,
      );
    }
    found.push({ name, url: file.url, hash: sha256 ?? file.hash, sizeBytes: sizeBytes ?? file.sizeBytes });
  }
  return found;
}

/** Some hosts refuse HEAD. The download then goes ahead without a size, and reports any real fault itself. */
function statedSize(http: HttpClient, url: string): Promise<number | undefined> {
  return withRetries(url, http.signal, async () => {
    const reply = await http.request(url, { method: 'HEAD' });
    reply.discard();
    return (reply.status === 200 && Number(reply.header('content-length'))) || undefined;
  });
}

async function downloadFromUrl(draft: ModelDraft, url: string, files: FileSource['files']): Promise<void> {
  if (!isArchive(url)) {
    const { name, sha256, sizeBytes = await statedSize(draft.http, url) } = files[0]!;
    return draft.download([{ name, url, hash: sha256, sizeBytes }]);
  }
  const name = new URL(url).pathname.split('/').at(-1)!;
  const archive = { name, url, sizeBytes: await statedSize(draft.http, url) };
  const path = join(draft.folder, '.archive');
  await draft.checkSpace(archive.sizeBytes ?? 0);
  try {
    await downloadFile(draft.http, archive, path, draft.onProgress);
    const { unpackArchive } = await import('./unpack-archive.js');
    await unpackArchive({ name, path }, files, draft);
  } finally {
    await rm(path, { force: true });
  }
}

/** Fills a draft from a catalogue entry's sources. */
export async function downloadSources(
  draft: ModelDraft,
  sources: FileSource[],
): Promise<{ revision: string }> {
  const revisions: string[] = [];
  for (const { repository: name, revision, url, files } of sources) {
    const repository = name ? new HubRepository(draft.http, name, revision) : undefined;
    const loose =
      repository &&
      (await findOnHub(repository, files).catch((error: SaywireError) => {
        if (error.code !== 'unknown_model' || !url) throw error;
      }));
    await (loose ? draft.download(loose) : downloadFromUrl(draft, url!, files));
    revisions.push(loose ? repository.revision : new URL(url!).pathname);
  }
  return { revision: revisions.join(' ') };
}
