import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { api, LIMITS, VOICEPRINTS_PATH, voiceprintSchema, type Voiceprint } from '@saywire/protocol';
import { route, type Route } from '../http/route.js';
import type { Quotas } from '../quotas/quotas.js';
import { askServers } from '../backends/stt/ask-servers.js';
import type { Posting, SttServer } from '../backends/stt/stt-server.js';
import type { OwnServers } from '../backends/stt/own-servers.js';
import type { RequestSlots } from '../http/request-slots.js';

function asForm(path: string, signal: AbortSignal): Posting {
  const boundary = randomUUID();
  async function* parts(): AsyncGenerator<string | Buffer> {
    yield `--${boundary}\r\nContent-Disposition: form-data; name="file"; filename="sample"\r\n\r\n`;
    yield* createReadStream(path);
    yield `\r\n--${boundary}--\r\n`;
  }
  return { body: Readable.from(parts()), contentType: `multipart/form-data; boundary=${boundary}`, signal };
}

export const makeVoiceprint = (
  servers: SttServer[],
  path: string,
  signal: AbortSignal,
): Promise<Voiceprint> =>
  askServers(
    servers,
    (server) => server.askJson(VOICEPRINTS_PATH, voiceprintSchema, asForm(path, signal)),
    signal,
  );

export interface VoiceprintParts {
  servers: OwnServers;
  uploads: RequestSlots;
}

/** A voice sample goes only to the gateway's own servers, never to the cloud. */
export const voiceprintRoute = (speech: VoiceprintParts, quotas: Quotas): Route =>
  route(api.voices.makeVoiceprint, async ({ principal, request }) => {
    await quotas.useRequest(principal);
    const incoming = { userId: principal.user.id, request, maxBytes: LIMITS.voiceSampleBytes };
    return speech.uploads.receive(incoming, ({ path }) =>
      makeVoiceprint(speech.servers.all, path, request.signal),
    );
  });
