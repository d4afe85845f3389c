import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { SaywireClient } from '@saywire/client';
import { startGateway } from '@saywire/gateway';
import { createLogger } from '@saywire/system';

export interface Rig {
  client: SaywireClient;
  close(): Promise<void>;
}

/** A real gateway whose LLM is `answer`, which is given a request's body and returns the reply's. */
export async function startRig(answer: (request: string) => Promise<string>, model = 'replay'): Promise<Rig> {
  const llm = createServer((request, response) => {
    text(request)
      .then(answer)
      .then(
        (reply) => response.end(reply),
        () => response.destroy(),
      );
  }).listen(0, '127.0.0.1');
  await once(llm, 'listening');
  const url = `http://127.0.0.1:${(llm.address() as AddressInfo).port}/v1`;
  const dataFolder = await mkdtemp(join(tmpdir(), 'saywire-polish-'));
  const gateway = await startGateway(
    {
      server: { port: 0, auth: false },
      polish: { deadlineMs: 100_000, endpoints: { llm: { service: 'llama.cpp', model, url } } },
    },
    { dataFolder, logger: createLogger({ name: 'gateway', level: 'warn' }) },
  );
  return {
    client: new SaywireClient({ url: gateway.url }),
    async close() {
      await gateway.close();
      llm.close().closeAllConnections();
      await rm(dataFolder, { recursive: true });
    },
  };
}
