import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { tempFolder } from '@saywire/testkit';
import { Validator } from '@seriousme/openapi-schema-validator';
import { expect, test } from 'vitest';
import { connectControl, socketSend } from '../../src/control/connect.js';
import { ControlClient } from '../../src/control/control-client.js';
import { EventHub } from '../../src/control/event-hub.js';
import { controlSocketPath } from '../../src/control/socket-path.js';
import { startTestCore } from '../core-harness.js';

const core = await startTestCore({ settings: '[dictation]\nmode = "raw"' });
const send = (path, init?) => socketSend(core.env)(new Request(`http://localhost${path}`, init));

test('only this user can open the socket', () => {
  const path = controlSocketPath(core.env);
  expect([dirname(path), path].map((each) => statSync(each).mode & 0o777)).toEqual([0o700, 0o600]);
});

test('of several that start at once over the socket of a killed one, exactly one runs', async () => {
  const env = { SAYWIRE_HOME: tempFolder() };
  const path = controlSocketPath(env);
  const crash = `require('net').createServer().listen(process.argv[1], () => process.kill(process.pid, 'SIGKILL'))`;
  await once(spawn(process.execPath, ['-e', crash, path]), 'exit');
  expect(existsSync(path)).toBe(true);
  await expect(connectControl(env).status()).rejects.toThrow('saywire dictate');

  const outcomes = await Promise.allSettled([1, 2, 3].map(() => startTestCore({ env })));
  expect(outcomes.map(({ reason }) => reason?.code).sort()).toEqual(['conflict', 'conflict', undefined]);
  expect(await connectControl(env).status()).toMatchObject({ state: 'idle' });
});

test('a home whose path is too long for a socket still works', async () => {
  const deep = await startTestCore({
    env: { SAYWIRE_HOME: join(tempFolder(), 'long name '.repeat(12).trim()) },
  });
  expect(await deep.dictate(1)).toMatchObject({ type: 'completed' });
  expect((await deep.client.history()).total).toBe(1);
});

test('every subscriber gets the same events', async () => {
  const subscriptions = await Promise.all([1, 2, 3].map(() => core.client.events()));
  const { take } = await core.dictate(1);
  for (const subscription of subscriptions) {
    const seen = [];
    for await (const event of subscription) if (seen.push(event) && event.type === 'completed') break;
    expect(seen).toEqual(core.events.filter((event) => event.take === take));
    expect([...new Set(seen.map(({ type }) => type))]).toEqual([
      'started',
      'recording',
      'processing',
      'completed',
    ]);
  }
});

test('a subscriber that does not read misses progress, and is cut off before it holds much', async () => {
  const hub = new EventHub();
  const text = { final: 'x'.repeat(1000), partial: '' };
  const [slow, stuck] = [hub.subscribe(), hub.subscribe()];
  for (let count = 0; count < 5000; count++) hub.publish({ type: 'processing', take: 1, text });
  hub.publish({ type: 'cancelled', take: 1, reason: 'user' });
  const backlog = Buffer.from((await slow.getReader().read()).value).toString();
  expect(backlog.length).toBeLessThan(100_000);
  expect(backlog).toContain('"cancelled"');
  for (let take = 0; take < 5000; take++) hub.publish({ type: 'completed', take, text: text.final });
  expect(await stuck.getReader().read()).toMatchObject({ done: true });
});

test('the OpenAPI document is valid', async () => {
  const document = await (await send('/v1/openapi.json')).json();
  expect(await new Validator().validate(document)).toEqual({ valid: true });
  expect(document.components.schemas.Event.oneOf).toHaveLength(10);
});

test.each([
  ['/v1/start', '{"mode":', 400],
  ['/v1/start', '{"pane": "nowhere"}', 400],
  ['/v1/start', '{"mdoe": "raw"}', 400],
  ['/v1/history/none/insert', '', 404],
  ['/v1/nothing', '', 404],
])('POST %s with %j is refused, and starts nothing', async (path, body, status) => {
  const response = await send(path, { method: 'POST', body });
  expect([response.status, (await response.json()).error.message]).toEqual([status, expect.any(String)]);
  expect((await core.client.status()).state).toBe('idle');
});

test('the relay reaches modes and the dictionary with the key, and nothing that could reveal one', async () => {
  const { gateway } = core.client;
  await gateway.dictionary().add({ text: 'Saywire' });
  expect(await gateway.dictionary().list()).toMatchObject([{ text: 'Saywire' }]);
  expect(await gateway.dictionary().export()).toContain('Saywire');
  await gateway.dictionary().clear();
  expect(await gateway.polishModes()).toContainEqual(expect.objectContaining({ name: 'clean' }));
  for (const path of ['/v1/keys', '/v1/dictionary/../keys', '/v1/dictionary/..%2Fkeys', '/v1/polish']) {
    await expect(gateway.request('POST', path, { body: {} })).rejects.toMatchObject({ code: 'forbidden' });
  }
  expect(JSON.stringify([await core.client.settings(), await core.client.status()])).not.toContain(
    core.server.apiKey,
  );
});

test('the relay passes on a template of any script, and no name that hides a path', async () => {
  const account = core.client.gateway.account();
  await account.saveTemplate({ name: 'résumé', template: 'Sum this up: {text}' });
  expect(await account.templates()).toMatchObject([{ name: 'résumé' }]);
  await account.removeTemplate('résumé');
  await expect(account.removeTemplate('../../keys')).rejects.toMatchObject({ code: 'forbidden' });
});

test('events are read whole, however their bytes are cut', async () => {
  const event = { type: 'processing', take: 1, text: { final: '你好\n', partial: '' } };
  const bytes = Buffer.from(
    `: subscribed\n\nevent: processing\ndata: ${JSON.stringify(event)}\n\n`.repeat(2),
  );
  const body = Readable.toWeb(Readable.from([...bytes].map((byte) => Uint8Array.of(byte))));
  const seen = [];
  for await (const each of await new ControlClient(async () => new Response(body)).events()) seen.push(each);
  expect(seen).toEqual([event, event]);
});

test('a past take can be found, inserted again, exported and deleted', async () => {
  await core.dictate(77);
  const [{ id, app }] = (await core.client.history({ search: '77X' })).entries;
  expect(app).toBe('editor');
  const { take } = await core.client.reinsert(id);
  expect(await core.ended(take)).toMatchObject({ text: '77x1600', delivery: 'paste' });
  expect(await (await core.client.exportHistory('77x')).text()).toContain('"77x1600"');
  await core.client.deleteHistory(id);
  expect((await core.client.history({ search: '77x' })).total).toBe(0);
});
