import { expect, it, onTestFinished } from 'vitest';
import { startCloudMock } from './cloud/mocks.js';
import { say, silence } from './cloud/tones.js';
import { eventually, openStream, startFakeStt, take } from './fake-stt-server.js';
import { startTestGateway } from './harness.js';

async function withCloud(servers) {
  const [deepgram, groq] = await Promise.all(['deepgram', 'groq'].map(startCloudMock));
  onTestFinished(() => Promise.all([deepgram.close(), groq.close()]));
  const gateway = await startTestGateway(
    { backends: { servers }, cloud: { ...deepgram.settings, ...groq.settings } },
    { secrets: { ...deepgram.secrets, ...groq.secrets } },
  );
  return { gateway, deepgram, groq };
}

it('carries one sentence from a crashed server through a failing provider to the next, and charges it once', async () => {
  const stt = await startFakeStt();
  const { gateway, deepgram } = await withCloud([stt.url]);
  const user = await gateway.addUser();
  stt.hangs = true;
  const stream = await openStream(gateway, user, { language: 'en' });
  stream.write(say(1, 2));
  await eventually(() => expect(stt.heardBytes).toBe(say(1, 2).length));
  await stt.close();
  stream.write(say(3));
  await stream.until(() => stream.messages.some(({ line }) => line?.text && line.provider === 'deepgram'));
  for (const socket of deepgram.sockets.clients) socket.terminate();
  stream.write(Buffer.concat([say(4, 5), silence(0.5)]));

  expect(await stream.stop()).toMatchObject({ type: 'done', text: 'w1 w2 w3 w4 w5' });
  expect(stream.lines.at(-1).provider).toBe('groq');
  expect((await user.call('GET', '/v1/usage')).body.audioSeconds.used).toBe(3);
});

it('runs on cloud keys alone, and sends nothing for a user or a plan that may not use them', async () => {
  const { gateway, deepgram, groq } = await withCloud([]);
  expect((await gateway.call('GET', '/readyz')).status).toBe(200);
  for (const terms of [{ cloudAllowed: false }, { plan: { cloudAllowed: false } }]) {
    expect(await take(gateway, await gateway.addUser(terms), say(1))).toMatchObject({
      code: 'forbidden_provider',
    });
  }
  expect([deepgram.calls, groq.calls]).toEqual([[], []]);

  const user = await gateway.addUser();
  expect((await user.call('GET', '/v1/models')).body.providers).toEqual(['deepgram', 'groq']);
  expect((await take(gateway, user, say(1, 2), { providers: ['Groq'] })).lines).toMatchObject([
    { text: 'w1 w2', provider: 'groq' },
  ]);
});
