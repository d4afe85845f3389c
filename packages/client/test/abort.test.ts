// Node's fetch follows a signal only through objects that the garbage collector may take.
import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { api, SaywireClient } from '../src/index.js';
import { fakeServer } from './fake-server.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

const REQUESTS = {
  call: (client, signal) => client.call(api.me.get, { signal }),
  download: async (client, signal) =>
    new Response(await client.download(api.myData.export, { signal })).text(),
  speak: (client, signal) => client.speak('Hello.', { signal }).next(),
  transcribe: (client, signal) => client.transcribe(new Blob(['sound']), { signal }),
  voiceprint: (client, signal) => client.voiceprint(new Blob(['sound']), { signal }),
};

test.for(
  Object.keys(REQUESTS).flatMap((name) => [
    [name, 'before'],
    [name, 'during'],
  ]),
)('an abort ends %s %s its reply, after a garbage collection', async ([name, when]) => {
  let onAsked;
  const asked = new Promise((resolve) => (onAsked = resolve));
  const { url } = await fakeServer({
    onRequest(request, response) {
      request.resume();
      if (when === 'during') response.writeHead(200, { 'content-type': 'application/x-ndjson' }).write('\n');
      onAsked({ hungUp: new Promise((resolve) => response.on('close', resolve)) });
    },
  });
  const abort = new AbortController();
  const outcome = REQUESTS[name](new SaywireClient({ url }), abort.signal).catch((error) => error);
  const { hungUp } = await asked;
  // Several turns, so that some come after the client has read what was sent.
  for (let turn = 0; turn < 5; turn++) {
    await setImmediate();
    collectGarbage();
  }
  abort.abort();
  expect((await outcome).message).toMatch(/cancelled|aborted/);
  await hungUp;
});
