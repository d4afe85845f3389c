import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { needsProgram, SAMPLE_PATH } from '@saywire/testkit';
import { expect, test, vi } from 'vitest';
import { readPcm } from '../src/index.js';
import { folder, level, save } from './recordings.js';

const socket = join(folder, 'pulse.sock');
// ALSA reads its settings once in a process, so each recording gets a process of its own.
const env = {
  PATH: process.env.PATH,
  HOME: folder,
  XDG_RUNTIME_DIR: folder,
  PULSE_SERVER: `unix:${socket}`,
  ALSA_CONFIG_PATH: save('alsa.conf', 'pcm.default { type pulse }\nctl.default { type pulse }\n'),
};

const recorder = (device) => [
  '--input-type=module',
  '-e',
  `import { openMicrophone } from ${JSON.stringify(new URL('../dist/index.js', import.meta.url).href)};
  const stop = new AbortController();
  process.on('SIGTERM', () => stop.abort());
  for await (const chunk of openMicrophone({ device: ${JSON.stringify(device)}, signal: stop.signal })) {
    process.stdout.write(chunk);
  }`,
];

test('records what a PulseAudio null sink plays, until it is told to stop', async (context) => {
  const modules = [
    `module-native-protocol-unix socket=${socket} auth-anonymous=1`,
    'module-null-sink norewinds=1',
  ];
  const flags = [
    '-n',
    '--exit-idle-time=-1',
    '--use-pid-file=no',
    ...modules.flatMap((module) => ['-L', module]),
  ];
  const paplay = needsProgram(context, 'paplay');
  const pulse = spawn(needsProgram(context, 'pulseaudio'), flags, { env, stdio: 'ignore' });
  context.onTestFinished(() => void pulse.kill('SIGKILL'));
  await vi.waitUntil(() => existsSync(socket), 60_000);

  const child = spawn(process.execPath, recorder(), { env, stdio: ['ignore', 'pipe', 'inherit'] });
  context.onTestFinished(() => void child.kill('SIGKILL'));
  const chunks = [];
  child.stdout.on('data', (chunk) => chunks.push(chunk));
  await once(child.stdout, 'data');
  await promisify(execFile)(paplay, [SAMPLE_PATH], { env });
  child.kill('SIGTERM');
  expect(await once(child, 'close')).toEqual([0, null]);

  // Energy, which the silence around the sample leaves alone and a wrong rate or sample type does not.
  const energy = (pcm) => level(pcm) ** 2 * pcm.length;
  const heard = new Int16Array(new Uint8Array(Buffer.concat(chunks)).buffer);
  const share = energy(heard) / energy(await readPcm(SAMPLE_PATH));
  expect(share).toBeGreaterThan(0.5);
  expect(share).toBeLessThan(1.2);
});

test('a microphone that is not there is a typed error', async () => {
  const run = promisify(execFile)(process.execPath, recorder('no such microphone'), { env });
  await expect(run).rejects.toMatchObject({ stderr: expect.stringContaining('microphone_unavailable') });
});
