import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeWav } from '@saywire/audio/wav';
import { eventually, startRelay } from '@saywire/testkit';
import { expect, test } from 'vitest';
import { speech, startTestCore, startTestServer } from '../core-harness.js';

const settings = '[dictation]\nmode = "raw"\n';
const server = await startTestServer();

async function startBehindRelay(more = '') {
  const relay = await startRelay(server.url);
  return {
    relay,
    ...(await startTestCore({ settings: settings + more, server: { ...server, url: relay.url } })),
  };
}

async function hearUntilShown(core, pcm, final) {
  core.capture.hear(pcm);
  await eventually(() => {
    core.capture.hear(speech([0, 1600]));
    expect(core.events.at(-1).text.final).toBe(final);
  });
}

test.for(['', 'reconnectSeconds = 0'])(
  'a break in a take loses and doubles nothing, with %j',
  async (more) => {
    const core = await startBehindRelay(more);
    await core.client.start();
    await hearUntilShown(core, speech([1, 1600]), '1x1600');
    core.relay.cut();
    core.capture.hear(speech([2, 1600]));
    await eventually(() => {
      core.capture.hear(speech([0, 1600]));
      expect(core.events.at(-1)).toMatchObject({ type: 'recording', connected: false });
    });
    core.capture.hear(speech([3, 1600]));
    core.relay.cut(server.url);
    await core.client.stop();
    await core.ended(1);
    expect(core.desktop.texts()).toEqual(['1x1600 2x1600 3x1600']);
  },
);

test.for(['', 'liveText = false'])(
  'a take is sent whole, and its text outlives the server, with %j',
  async (more) => {
    const core = await startBehindRelay(`reconnectSeconds = 0\n${more}`);
    await core.client.start();
    await hearUntilShown(core, speech([1, 1600]), '1x1600');
    await hearUntilShown(core, speech([2, 1600]), '1x1600 2x1600');
    core.relay.cut();
    await core.client.stop();
    const { keptId } = await core.ended(1);
    expect(await core.client.keptTakes()).toMatchObject([{ text: '1x1600 2x1600' }]);
    core.relay.cut(server.url);
    await core.client.retryKept(keptId);
    expect(await core.ended(2)).toMatchObject({ text: '1x1600 2x1600' });
    expect(server.stt.starts.slice(-2)).toMatchObject([{ wholeTake: true }, { wholeTake: true }]);
  },
);

test('a take that cannot be delivered is kept, survives a restart, and can be saved and retried', async () => {
  const first = await startBehindRelay('reconnectSeconds = 0');
  first.relay.cut();
  const { keptId, ...failure } = await first.dictate(7);
  expect(failure).toMatchObject({ type: 'error', code: 'connection_failed', recovery: 'retry' });
  const folder = join(first.env.SAYWIRE_HOME, 'desktop', 'kept');
  expect(readdirSync(folder).map((name) => statSync(join(folder, name)).mode & 0o777)).toEqual([
    0o600, 0o600,
  ]);
  await first.client.retryKept(keptId);
  expect(await first.ended(2)).toMatchObject({ type: 'error', keptId });
  await first.close();

  const core = await startTestCore({ env: first.env, server });
  expect(await core.client.keptTakes()).toMatchObject([{ id: keptId, durationMs: 100, mode: 'raw' }]);
  const saved = Buffer.from(await (await core.client.keptAudio(keptId)).arrayBuffer());
  expect(saved.equals(encodeWav(speech([7, 1600])))).toBe(true);
  await Promise.allSettled([core.client.retryKept(keptId), core.client.retryKept(keptId)]);
  await eventually(async () =>
    expect(await core.client.status()).toMatchObject({ state: 'idle', keptTakes: 0 }),
  );
  expect([core.desktop.texts(), readdirSync(folder)]).toEqual([['7x1600'], []]);
});

test('a refused key asks for a sign-in, and the new one is used without a restart', async () => {
  const core = await startTestCore({ settings, server: { ...server, apiKey: 'wrong' } });
  const { keptId, recovery } = await core.dictate(1);
  expect(recovery).toBe('sign-in');
  core.access.apiKey = server.apiKey;
  await core.client.retryKept(keptId, { copy: true });
  expect(await core.ended(2)).toMatchObject({ text: '1x1600', delivery: 'copied' });
});

test('quitting during a take keeps it, even if its note is then damaged', async () => {
  const first = await startTestCore({ settings, server });
  await first.client.start();
  first.capture.hear(speech([3, 1600]));
  await first.close();
  const { keptId } = await first.ended(1);
  expect(first.capture).toMatchObject({ listener: undefined, ducked: false });
  writeFileSync(join(first.env.SAYWIRE_HOME, 'desktop', 'kept', `${keptId}.json`), '{"vers');

  const core = await startTestCore({ env: first.env, server });
  await core.client.retryKept(keptId);
  expect(await core.ended(1)).toMatchObject({ raw: '3x1600' });
});

test('when neither the app, the clipboard nor the disk takes it, the take stays in memory', async () => {
  const core = await startTestCore({ settings, server });
  writeFileSync(join(core.env.SAYWIRE_HOME, 'desktop', 'kept'), 'a file in the way');
  core.desktop.beforeInsert = () => Promise.reject(new Error('There is no clipboard.'));
  const { keptId } = await core.dictate(5);
  expect(await core.client.keptTakes()).toMatchObject([
    { text: '5x1600', reason: expect.stringContaining('before you quit') },
  ]);
  await core.client.discardKept(keptId);
  await expect(core.client.keptAudio(keptId)).rejects.toMatchObject({ code: 'not_found' });
  await expect(core.client.discardKept('../logs/desktop')).rejects.toMatchObject({ code: 'not_found' });
});

test('a take in a mode that does not exist is retried in the usual one', async () => {
  const core = await startTestCore({ settings, server });
  const { keptId } = await core.dictate(2, { mode: 'fromal' });
  await core.client.retryKept(keptId);
  expect(await core.ended(2)).toMatchObject({ text: '2x1600', mode: 'raw' });
});
