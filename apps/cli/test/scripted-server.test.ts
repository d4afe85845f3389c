import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeWav } from '@saywire/audio';
import { runSaywire, SAMPLE_PATH, spawnSaywire, tempFolder } from '@saywire/testkit';
import { expect, test, vi } from 'vitest';
import { WebSocketServer } from 'ws';

/** For what a real model cannot be made to do: say a given text, or stop halfway. */
async function scriptedServer(context, { text, finishes = true }) {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  context.onTestFinished(() => server.close());
  const seen = {};
  server.on('connection', (socket, request) => {
    const send = (message) => socket.send(JSON.stringify(message));
    const line = { id: '1', text, start: 0, duration: 1, speaker: null };
    socket.on('message', (data, isBinary) => {
      const message = isBinary ? {} : JSON.parse(data);
      if (message.type === 'start') {
        Object.assign(seen, { start: message, authorization: request.headers.authorization });
        send({ type: 'ready', streamId: 's', model: 'm', device: 'cpu' });
      }
      if (message.type !== 'stop') return;
      send({ type: 'line.started', line: { ...line, text: '' } });
      send({ type: 'line.completed', line });
      if (finishes) send({ type: 'done', text, duration: 1, language: 'en' });
    });
  });
  await once(server, 'listening');
  return { url: `http://127.0.0.1:${server.address().port}`, seen };
}

test('flags and the key reach the server', async (context) => {
  const { url, seen } = await scriptedServer(context, { text: 'Hello.' });
  const flags =
    '--languages German,fr --translate --prompt Hi --hotwords a,b --hotwords c --words -m whisper-small';
  const env = { SAYWIRE_SERVER: url, SAYWIRE_API_KEY: 'key' };
  expect(await runSaywire(['transcribe', SAMPLE_PATH, ...flags.split(' ')], { env })).toEqual({
    code: 0,
    stdout: 'Hello.\n',
    stderr: '',
  });
  expect(seen.authorization).toBe('Bearer key');
  expect(seen.start).toMatchObject({
    languages: ['de', 'fr'],
    task: 'translate',
    prompt: 'Hi',
    hotwords: ['a', 'b', 'c'],
    words: true,
    model: 'whisper-small',
    priority: 'file',
  });
});

test.for([
  ['transcribe', '-'],
  ['transcribe', '-', '--json'],
  ['listen', '-'],
])('%s %s %s prints no escape from a transcript', async (args, context) => {
  const { url } = await scriptedServer(context, { text: 'a\x1b]0;title\x07\x9b2J\rz' });
  const { stdout } = await runSaywire([...args, '--server', url], { input: readFileSync(SAMPLE_PATH) });
  expect(stdout).toMatch(/^\P{Cc}*title\P{Cc}*\n$/u);
});

test('a long file shows progress, and Ctrl-C keeps its words so far without replacing a whole transcript', async (context) => {
  const { url } = await scriptedServer(context, { text: 'So far.', finishes: false });
  const cwd = tempFolder();
  writeFileSync(join(cwd, 'long.wav'), encodeWav(new Int16Array(16000 * 100)));
  const command = await spawnSaywire(['transcribe', 'long.wav', '-o', 'out', '--server', url], { cwd });
  await vi.waitUntil(() => command.output.stderr, 120_000);
  expect(await command.stop('SIGINT')).toMatchObject({ code: 130, stderr: 'long.wav: 1% (0:01 of 1:40)\n' });
  expect(readdirSync(join(cwd, 'out'))).toEqual(['long.txt.partial']);
  expect(readFileSync(join(cwd, 'out/long.txt.partial'), 'utf8')).toBe('So far.\n');
});

test.for(['transcribe', 'listen'])('%s ends quietly when its reader leaves', async (name, context) => {
  const { url } = await scriptedServer(context, { text: 'Hello.' });
  const { child, ended } = await spawnSaywire([name, '-', '--server', url]);
  child.stdout.destroy();
  child.stdin.end(readFileSync(SAMPLE_PATH));
  expect(await ended).toMatchObject({ code: 0, stderr: '' });
});
