import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { VOICEPRINTS_PATH, voiceprintSchema, type Voiceprint } from '@saywire/protocol';
import type { OwnServers } from '../backends/stt/own-servers.js';
import type { Posting } from '../backends/stt/stt-server.js';

function asForm(path: string, signal: AbortSignal): Posting {
  const boundary = randomUUID();
  async function* parts(): AsyncGenerator<string | Buffer> {
    yield `--${boundary}\r\nContent-Disposition: form-data; name="file"; filename="sample"\r\n\r\n`;
    yield* createReadStream(path);
    yield `\r\n--${boundary}--\r\n`;
  }
  return { body: Readable.from(parts()), contentType: `multipart/form-data; boundary=${boundary}`, signal };
}

/** A voice sample goes only to the gateway's own servers, never to the cloud. */
export const makeVoiceprint = (servers: OwnServers, path: string, signal: AbortSignal): Promise<Voiceprint> =>
  servers.askInTurn(
    (server) => server.askJson(VOICEPRINTS_PATH, voiceprintSchema, asForm(path, signal)),
    signal,
  );
