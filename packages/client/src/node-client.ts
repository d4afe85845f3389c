import { openAsBlob } from 'node:fs';
import { access, constants, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SaywireError, type Transcript, type Voiceprint } from '@saywire/protocol';
import { BaseClient, requireBlob, type ClientOptions, type TranscribeOptions } from './base-client.js';
import { Jobs } from './jobs.js';
import { openNodeSocket } from './stream/node-socket.js';

export class SaywireClient extends BaseClient {
  constructor(options: ClientOptions) {
    super(options, openNodeSocket);
  }

  /** Transcribes a recording in any format that the server reads. A path is read as it is sent. */
  override async transcribe(file: Blob | string | URL, options?: TranscribeOptions): Promise<Transcript> {
    return super.transcribe(await toBlob(file), options);
  }

  override jobs(): Jobs<Blob | string | URL> {
    return new Jobs(this, this.transport.timeouts.reconnectForMs, toBlob);
  }

  override async voiceprint(
    sample: Blob | string | URL,
    options?: { signal?: AbortSignal },
  ): Promise<Voiceprint> {
    return super.voiceprint(await toBlob(sample), options);
  }
}

async function toBlob(file: Blob | string | URL): Promise<Blob> {
  const source = file instanceof URL ? fileURLToPath(file) : file;
  return typeof source === 'string' ? openFile(source) : requireBlob(source);
}

async function openFile(path: string): Promise<Blob> {
  try {
    await access(path, constants.R_OK);
  } catch (cause) {
    const missing = (cause as NodeJS.ErrnoException).code === 'ENOENT';
    const problem = missing ? 'does not exist. Check the path' : 'cannot be read. Check its permissions';
    throw new SaywireError('bad_audio', `${path} ${problem}.`, { cause });
  }
  if (!(await stat(path)).isFile()) {
    throw new SaywireError('bad_audio', `${path} is not a file. Name a recording.`);
  }
  return Object.assign(await openAsBlob(path), { name: basename(path) });
}
