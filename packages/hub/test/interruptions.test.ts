import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { sendOnly } from './mock-hub.js';
import { scene, WEIGHTS } from './scene.js';

const garbled = (response, content) => response.end(Buffer.alloc(content.length, 'x'));

/** Leaves the first 50,000 bytes of the weights on disk. */
async function cancelMidway({ hub, pull }) {
  hub.fail('GET', WEIGHTS, sendOnly(50_000));
  const stop = new AbortController();
  const onProgress = ({ receivedBytes }) => receivedBytes === 50_000 && stop.abort();
  await expect(pull({ signal: stop.signal, onProgress })).rejects.toMatchObject({ code: 'cancelled' });
}

test('gets through a connection that keeps dropping', async () => {
  const { hub, pull, ranges, expectWhole } = await scene();
  let drop;
  const sendSome = (response, content, request) => {
    sendOnly(10_000)(response, content, request);
    drop = { atBytes: ranges().length * 10_000, socket: response.socket };
  };
  hub.fail('GET', WEIGHTS, sendSome, 6);
  await pull({ onProgress: ({ receivedBytes }) => receivedBytes === drop?.atBytes && drop.socket.destroy() });
  expectWhole();
  expect(ranges()).toHaveLength(7);
  expect(ranges().at(-1)).toBe('bytes=60000-');
});

test('resumes a transfer that goes quiet', async () => {
  const { hub, pull, ranges, expectWhole } = await scene({ env: { HF_HUB_DOWNLOAD_TIMEOUT: '1' } });
  hub.fail('GET', WEIGHTS, sendOnly(50_000));
  await pull();
  expectWhole();
  expect(ranges().at(-1)).toBe('bytes=50000-');
});

test('a killed download leaves no model, and the next one resumes', async () => {
  const { hub, pull, ranges, folder, modelsFolder, expectWhole } = await scene();
  hub.fail('GET', WEIGHTS, sendOnly(50_000));
  const script = `
    const { ensureWhisperModel } = await import('${new URL('../dist/index.js', import.meta.url)}');
    await ensureWhisperModel('tiny', { onProgress: (p) => p.receivedBytes === 50000 && console.log('midway') });`;
  const child = spawn(process.execPath, ['--input-type=module', '--eval', script], {
    env: { HF_ENDPOINT: hub.url, SAYWIRE_MODELS: modelsFolder },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  await once(child.stdout, 'data');
  child.kill('SIGKILL');
  await once(child, 'exit');
  expect(existsSync(folder)).toBe(false);
  await pull();
  expectWhole();
  expect(ranges()).toEqual([undefined, 'bytes=50000-']);
});

test.each([
  ['ignores the range', (response, content) => response.end(content)],
  ['refuses the range', (response) => response.writeHead(416).end()],
  [
    'sends another range',
    (response) => response.writeHead(206, { 'content-range': 'bytes 7-9/10' }).end('abc'),
  ],
])('starts the file again when the server %s', async (_, reply) => {
  const setup = await scene();
  await cancelMidway(setup);
  setup.hub.fail('GET', WEIGHTS, reply);
  await setup.pull();
  setup.expectWhole();
});

test('does not continue the bytes of an older revision', async () => {
  const setup = await scene();
  await cancelMidway(setup);
  setup.files[WEIGHTS] = Buffer.alloc(120_000, 'new');
  await setup.pull();
  setup.expectWhole();
  expect(setup.ranges()).toEqual([undefined, undefined]);
  expect(readdirSync(setup.folder).join()).not.toContain('.part');
});

test.each([
  [WEIGHTS, false],
  [WEIGHTS, true],
  ['tokenizer.json', false],
  ['tokenizer.json', true],
])('never installs a damaged %s (mirror: %s)', async (file, mirror) => {
  const { hub, pull, folder, expectWhole } = await scene({ mirror });
  hub.fail('GET', file, garbled, 3);
  await expect(pull()).rejects.toThrow(`${file} arrived damaged twice`);
  expect(existsSync(folder)).toBe(false);
  await pull();
  expectWhole();
});

test('repairs an installed model by fetching only the damaged file', async () => {
  const { pull, folder, hub, expectWhole } = await scene();
  await pull();
  truncateSync(join(folder, WEIGHTS), 10);
  hub.requests.length = 0;
  await pull();
  expectWhole();
  const fetched = hub.requests.filter(({ method }) => method === 'GET').map(({ file }) => file);
  expect(new Set(fetched)).toEqual(new Set([WEIGHTS]));
});

test('several pulls at once download once', async () => {
  const { pull, ranges, expectWhole } = await scene();
  await Promise.all([pull(), pull(), pull()]);
  expectWhole();
  expect(ranges()).toHaveLength(1);
});

test('refuses a model that cannot fit before fetching it', async () => {
  const { hub, pull, ranges } = await scene({ mirror: true });
  hub.fail('HEAD', WEIGHTS, (response) => response.writeHead(200, { 'content-length': 1e15 }).end());
  await expect(pull()).rejects.toThrow(/needs \d+ MB more.*SAYWIRE_MODELS/);
  expect(ranges()).toEqual([]);
});

test('reports a disk that fills up midway, without retrying', async (context) => {
  context.skip(!existsSync('/dev/full'), 'needs /dev/full');
  const setup = await scene();
  await cancelMidway(setup);
  const part = readdirSync(setup.modelsFolder, { recursive: true }).find((name) => name.endsWith('.part'));
  rmSync(join(setup.modelsFolder, part));
  symlinkSync('/dev/full', join(setup.modelsFolder, part));
  await expect(setup.pull()).rejects.toThrow('the disk is full');
  expect(setup.ranges()).toHaveLength(2);
  expect(existsSync(setup.folder)).toBe(false);
});

test('reports a model cache that is not a folder', async () => {
  const { pull, modelsFolder } = await scene();
  writeFileSync(join(modelsFolder, 'file'), '');
  await expect(pull({ modelsFolder: join(modelsFolder, 'file') })).rejects.toThrow(
    /Cannot write.*SAYWIRE_MODELS/,
  );
});
