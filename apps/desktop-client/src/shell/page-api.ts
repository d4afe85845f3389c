import { NDJSON, SaywireError } from '@saywire/protocol';
import { Hono } from 'hono';
import type { z } from 'zod';
import type { AudioCapture } from '../capture/capture.js';
import type { MicrophoneSettings } from '../capture/settings.js';
import { ControlClient, type Send } from '../control/index.js';
import { refusal } from '../control/refusal.js';
import { testMicrophone } from './microphone-test.js';
import { shellApi, type About, type PermissionName } from './page-routes.js';

/** What differs between a browser and the desktop app. */
export interface PageHost {
  about(): About;
  askPermission(name: PermissionName): Promise<void>;
  openMicrophone(settings: MicrophoneSettings): Promise<Pick<AudioCapture, 'record' | 'close'>>;
  /** Checks `key` with the server, and stores it. */
  signIn(serverUrl: string, key: string): Promise<void>;
}

async function read<Schema extends z.ZodType>(request: Request, schema: Schema): Promise<z.output<Schema>> {
  const { data, error } = schema.safeParse(await request.json().catch(() => undefined));
  if (error) throw new SaywireError('bad_message', error.issues[0]!.message);
  return data;
}

/** Everything that the pages can do, whichever way their requests arrive. */
export function createPageApi(core: Send, host: PageHost): Send {
  const client = new ControlClient(core);
  const app = new Hono()
    .all('/v1/*', (c) => core(c.req.raw))
    .get(shellApi.about.path, (c) => c.json(host.about()))
    .post(shellApi.permission.path, async (c) => {
      await host.askPermission((await read(c.req.raw, shellApi.permission.body)).name);
      return c.body(null, 204);
    })
    .post(shellApi.level.path, async (c) => {
      const capture = await host.openMicrophone((await client.settings()).values.microphone);
      return c.body(testMicrophone(capture), 200, { 'content-type': NDJSON });
    })
    .post(shellApi.signIn.path, async (c) => {
      const { url, key } = await read(c.req.raw, shellApi.signIn.body);
      const { server } = await client.status();
      // The key must not go anywhere but where the user was told it would.
      if (server !== url)
        throw new SaywireError('conflict', 'The server has changed. Close this and try again.');
      await host.signIn(server, key);
      await client.wake();
      return c.body(null, 204);
    });
  app.notFound(() => refusal(new SaywireError('not_found', 'There is nothing at this address.')));
  app.onError((error) => refusal(SaywireError.from(error)));
  return async (request) => app.fetch(request);
}
