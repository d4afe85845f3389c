import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { runSaywire, SAMPLE_PATH, tempFolder } from '@saywire/testkit';
import { expect, test } from 'vitest';

async function occupyPort(context) {
  const server = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  context.onTestFinished(() => void server.close());
  await once(server, 'listening');
  return String(server.address().port);
}

test.each([['--help'], ['serve', '--help'], ['listen', '--help'], ['help', 'transcribe']])(
  '%s %s gives help with the exit codes',
  async (...args) => {
    const { code, stdout } = await runSaywire(args);
    expect(code).toBe(0);
    expect(stdout).toMatch(
      args.length > 1 ? /--model[^]*Exit codes/ : /serve[^]*listen[^]*transcribe[^]*Exit codes/,
    );
  },
);

test.each([
  ['transcibe a.wav', /Did you mean transcribe/],
  ['transcribe', /missing required argument/],
  ['transcribe a.wav --format doc', /text, json, srt, vtt/],
  ['transcribe a.wav --language klingon', /--language: "klingon" is not a known language/],
  ['transcribe a.wav --server ftp://127.0.0.1', /must look like http/],
  ['listen --partial-interval 1', /from 100 to 60000/],
  ['--port 80a', /whole number/],
  ['serve --no-auth --host 0.0.0.0', /--no-auth needs --host 127.0.0.1/],
])('saywire %s is a usage error', async (line, message) => {
  expect(await runSaywire(line.split(' '))).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('a port in use is named', async (context) => {
  const port = await occupyPort(context);
  const { code, stderr } = await runSaywire(['--port', port, '--model', 'whisper-tiny']);
  expect(stderr).toContain(`${port}: the port is in use`);
  expect(code).toBe(3);
});

test('a server that cannot be reached is reported once, not for each file', async (context) => {
  const env = { SAYWIRE_SERVER: `127.0.0.1:${await occupyPort(context)}` };
  const { code, stderr } = await runSaywire(['transcribe', ...Array(6).fill(SAMPLE_PATH)], { env });
  expect(stderr).toMatch(/^saywire: .*127\.0\.0\.1.*\n$/);
  expect(code).toBe(3);
});

test('a missing file is reported before a model is looked for, and a missing model after', async () => {
  const env = { SAYWIRE_MODELS: tempFolder(), HF_HUB_OFFLINE: '1' };
  const missing = join(tempFolder(), 'nothing.wav');
  for (const command of ['transcribe', 'listen']) {
    const result = await runSaywire([command, missing], { env });
    expect(result).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(`${missing}: There is no such file`),
    });
  }
  expect(await runSaywire(['transcribe', SAMPLE_PATH], { env })).toMatchObject({ code: 4, stdout: '' });
});
