import { mkdir, open, rename, rm, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { SaywireError } from '@saywire/protocol';
import { matchesHash } from './file-hash.js';
import { refusal, type HttpClient } from './http-client.js';
import { diskError, withRetries } from './retry.js';

export interface RemoteFile {
  /** Its path inside the model's folder. */
  name: string;
  url: string;
  sizeBytes?: number;
  /** SHA-256 or Git blob SHA-1, in hex. Without one, only the size is checked. */
  hash?: string;
}

/** The progress of one file. `totalBytes` is 0 if the server does not say. */
export interface DownloadProgress {
  file: string;
  receivedBytes: number;
  totalBytes: number;
}

export interface DownloadOptions {
  /** Defaults to `homeFolders().models`. */
  modelsFolder?: string;
  onProgress?: (progress: DownloadProgress) => void;
  signal?: AbortSignal;
  /** Where HF_ENDPOINT and the other variables are read. Defaults to `process.env`. */
  env?: NodeJS.ProcessEnv;
}

/** Bounds a file of unstated size. The largest Whisper file is 6.2 GB. */
const MAX_FILE_BYTES = 64 * 2 ** 30;

export const sizeOnDisk = async (path: string): Promise<number | undefined> =>
  (await stat(path).catch(() => undefined))?.size;

/** Named for the content, so that bytes of an older revision are never continued. */
export const partPath = (path: string, file: RemoteFile): string => `${path}.${file.hash ?? 'unhashed'}.part`;

/** Appends what `part` lacks, reporting its length as it grows. */
async function receive(
  http: HttpClient,
  file: RemoteFile,
  part: string,
  report: (bytes: number) => void,
): Promise<void> {
  const limit = file.sizeBytes ?? MAX_FILE_BYTES;
  const present = await sizeOnDisk(part);
  if (present !== undefined && present >= limit) return;
  const reply = await http.request(file.url, {
    method: 'GET',
    headers: present ? { range: `bytes=${present}-` } : {},
  });
  try {
    const start =
      reply.status === 206 ? Number(/^bytes (\d+)-/.exec(reply.header('content-range') ?? '')?.[1]) : 0;
    if (reply.status === 416 || (start !== 0 && start !== present)) {
      await rm(part, { force: true });
      throw new SaywireError(
        'download_failed',
        `${reply.url.host} could not resume ${file.name}. Try again.`,
      );
    }
    if (reply.status !== 200 && reply.status !== 206) throw refusal(reply, file.name);
    let received = start;
    const output = await open(part, start ? 'a' : 'w');
    try {
      report(received);
      for await (const chunk of reply.body) {
        await output.appendFile(chunk);
        report((received += chunk.length));
        if (received > limit) return;
      }
      await output.sync();
    } finally {
      await output.close();
    }
    if (received < (file.sizeBytes ?? 0)) {
      const message = `${reply.url.host} sent only ${received} of the ${limit} bytes of ${file.name}. Try again.`;
      throw new SaywireError('download_failed', message);
    }
  } catch (error) {
    throw diskError(error, dirname(part)) ?? error;
  } finally {
    reply.discard();
  }
}

async function isIntact(path: string, file: RemoteFile, signal?: AbortSignal): Promise<boolean> {
  const size = await sizeOnDisk(path);
  if (size === undefined || size !== (file.sizeBytes ?? Math.min(size, MAX_FILE_BYTES))) return false;
  return !file.hash || matchesHash(path, file.hash, signal);
}

/** Makes `path` a checked copy of `file`, using whatever an earlier attempt left. */
export async function downloadFile(
  http: HttpClient,
  file: RemoteFile,
  path: string,
  onProgress?: DownloadOptions['onProgress'],
): Promise<void> {
  const { signal } = http;
  if (file.hash && (await isIntact(path, file, signal))) return;
  const part = partPath(path, file);
  await mkdir(dirname(path), { recursive: true });
  await rm(path, { force: true });
  if (!file.hash) await rm(part, { force: true });

  // The second round starts from nothing, in case the damage lay in what was resumed.
  for (let round = 0; round < 2; round++) {
    let furthest = 0;
    await withRetries(file.url, signal, (advanced) =>
      receive(http, file, part, (receivedBytes) => {
        if (receivedBytes > furthest) advanced();
        furthest = Math.max(furthest, receivedBytes);
        onProgress?.({ file: file.name, receivedBytes, totalBytes: file.sizeBytes ?? 0 });
      }),
    );
    if (await isIntact(part, file, signal)) return rename(part, path);
    await rm(part, { force: true });
  }
  throw new SaywireError(
    'download_failed',
    `${file.name} arrived damaged twice: it does not match its published hash or size. ` +
      'A proxy or mirror may be changing it; check HTTPS_PROXY and HF_ENDPOINT.',
  );
}
