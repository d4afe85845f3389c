import { readdirSync, readFileSync } from 'node:fs';
import { beforeAll, expect, test, vi } from 'vitest';
import { controlApi, ControlClient } from '../../src/control/index.js';
import { BridgeSession, PAGE_URLS } from '../../src/electron/bridge-session.js';
import { bridgeSend } from '../../src/shell/bridge.js';
import { NODE_HOST } from '../../src/shell/node-host.js';
import { createPageApi } from '../../src/shell/page-api.js';
import { startTestCore } from '../core-harness.js';
import { fakeCapture } from '../fake-parts.js';

let core;
beforeAll(async () => void (core = await startTestCore()));

/** Both ends of the bridge, with values cloned between them as Electron does. */
function connect(role, sender = { url: `${PAGE_URLS[role]}#history`, isMainFrame: true }) {
  const microphone = fakeCapture();
  const session = new BridgeSession(
    role,
    createPageApi(core.send, { ...NODE_HOST, openMicrophone: async () => microphone }),
  );
  const across = (method) => async (given) =>
    structuredClone(await session[method](sender, structuredClone(given)));
  const bridge = { open: across('open'), read: across('read'), close: across('close') };
  return { session, bridge, microphone, client: new ControlClient(bridgeSend(bridge)) };
}

test('the settings page changes settings, follows takes and reaches the dictionary', async () => {
  const { client } = connect('settings');
  const { values } = await client.changeSettings([{ path: ['app', 'overlay'], value: false }]);
  expect(values.app.overlay).toBe(false);
  await client.gateway.dictionary().add({ text: 'Zoë' });
  expect(await client.gateway.dictionary().list()).toMatchObject([{ text: 'Zoë' }]);

  const events = await client.events();
  await core.dictate(7);
  let last;
  for await (last of events) if (last.type === 'completed') break;
  expect(last.text).toContain('7x1600');
  await client.deleteHistory((await client.history()).entries[0].id);
  await expect(client.deleteHistory('gone')).rejects.toMatchObject({ code: 'not_found' });
});

test('each page gets only what it needs', async () => {
  const [settings, overlay] = [connect('settings'), connect('overlay')];
  await expect(settings.client.insert('rm -rf')).rejects.toThrow('may not');
  await expect(settings.bridge.open({ method: 'POST', path: '/v1/gateway/../insert' })).rejects.toThrow(
    'may not',
  );
  await expect(overlay.client.history()).rejects.toThrow('may not');
  await expect(overlay.bridge.open({ method: 'POST', path: '/shell/level' })).rejects.toThrow('may not');
  expect((await overlay.bridge.open({ method: 'GET', path: '/v1/events' })).status).toBe(200);
  overlay.session.reset();
});

/** The names of the control routes that the bridge passes on for this page. */
async function allowedRoutes(role) {
  const session = new BridgeSession(role, async () => new Response(null, { status: 204 }));
  const sender = { url: PAGE_URLS[role], isMainFrame: true };
  const allowed = [];
  for (const [name, { method, path }] of Object.entries(controlApi)) {
    await session.open(sender, { method, path: path.replace(':id', 'sign%20off') }).then(
      () => allowed.push(name),
      (error) => expect(error.code).toBe('forbidden'),
    );
  }
  return allowed.sort();
}

test('the settings are allowed exactly the routes that their pages call, and the overlay only events', async () => {
  const folder = new URL('../../src/pages/', import.meta.url);
  const source = readdirSync(folder, { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => readFileSync(new URL(name, folder), 'utf8'))
    .join('\n');
  // The client's methods are named after their routes. The pages subscribe to events through `followCore`.
  const used = new Set([
    'events',
    ...[...source.matchAll(/(?<![\w"])client\s*\.(\w+)/g)].map(([, name]) => name),
  ]);
  used.delete('gateway');
  expect(await allowedRoutes('settings')).toEqual([...used].sort());
  expect(await allowedRoutes('overlay')).toEqual(['events']);
});

test('the pages for voice control work over the bridge, and cannot make it act for them', async () => {
  const { client } = connect('settings');
  expect((await client.listen({ on: false })).handsFree.listening).toBe(false);
  expect(await client.targets()).toEqual([]);
  expect(await client.sequences()).toEqual([]);
  expect(await client.assistant()).toEqual({ hearing: null, current: null });
  await expect(client.ask({ text: 'Type this' })).rejects.toThrow('may not');
  await expect(client.playSequence('sign off')).rejects.toThrow('may not');
  await expect(client.recordSequence({ name: 'keys' })).rejects.toThrow('may not');
});

test.each([
  { url: 'https://other.example/', isMainFrame: true },
  { url: PAGE_URLS.overlay, isMainFrame: true },
  { url: PAGE_URLS.settings, isMainFrame: false },
])('refuses the sender %o', async (sender) => {
  const { client, bridge } = connect('settings', sender);
  await expect(client.status()).rejects.toThrow('own pages');
  await expect(bridge.read(1)).rejects.toThrow('own pages');
});

test.each([
  null,
  { method: 'GET', path: '//other.example/v1/status' },
  { method: 'POST', path: '/v1/start', body: 'text' },
])('refuses the request %o', (given) =>
  expect(connect('settings').bridge.open(given)).rejects.toMatchObject({ name: 'ZodError' }),
);

test('a window that closes leaves no microphone open', async () => {
  const { session, bridge, microphone } = connect('settings');
  await bridge.open({ method: 'POST', path: '/shell/level' });
  expect(microphone.listener).toBeDefined();
  session.reset();
  await vi.waitFor(() => expect(microphone.listener).toBeUndefined());
});
