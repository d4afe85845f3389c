import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeWav } from '@saywire/audio';
import { eventually, needsProgram, privatePrograms, tempFolder } from '@saywire/testkit';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { checkMicrophone } from '../../src/capture/check-microphone.js';
import { createCapture } from '../../src/capture/create-capture.js';
import { microphoneSettingsSchema } from '../../src/capture/settings.js';

const folder = tempFolder();
const socket = join(folder, 'server.sock');
const programs = privatePrograms({ HOME: folder, XDG_CONFIG_HOME: folder, PULSE_SERVER: `unix:${socket}` });
const { env } = programs;
const pactl = (...args) => programs.run('pactl', ...args);
const sink = (name) => ['module-null-sink', `sink_name=${name}`, 'rate=48000', 'norewinds=1'];
const volume = async (kind, name) => (await pactl(`get-${kind}-volume`, name)).match(/\d+%/g).join();

const toneFile = join(folder, 'tone.wav');
const tone = Int16Array.from({ length: 8000 }, (_, at) => 8000 * Math.sin((2 * Math.PI * 400 * at) / 16_000));
writeFileSync(toneFile, encodeWav(tone));
const playInto = (name) => programs.run('paplay', `--device=${name}`, toneFile);

let server;
beforeEach(async (context) => {
  const modules = [
    ['module-native-protocol-unix', `socket=${socket}`, 'auth-anonymous=1'],
    sink('room'),
    sink('speakers'),
  ];
  const flags = [
    '-n',
    '--exit-idle-time=-1',
    '--use-pid-file=no',
    ...modules.flatMap((one) => ['-L', one.join(' ')]),
  ];
  server ??= programs.spawn(needsProgram(context, 'pulseaudio'), flags);
  await eventually(() => pactl('set-default-sink', 'speakers'));
  await pactl('set-default-source', 'room.monitor');
});

function open(settings = {}, stateFolder = undefined) {
  const capture = createCapture(microphoneSettingsSchema.parse(settings), { env, stateFolder });
  onTestFinished(() => capture.close());
  return capture;
}

async function record(capture) {
  const samples = [];
  const onAudio = (pcm) => new Int16Array(pcm.buffer).forEach((sample) => samples.push(sample));
  const listener = { onAudio, onMuted: vi.fn(), onLost: vi.fn() };
  const { stop } = capture.record(listener, { preRoll: true });
  await eventually(() => expect(samples).not.toHaveLength(0));
  // From one peak to the other side's, so that ripples around zero do not count.
  const cycles = () =>
    samples.filter((s) => Math.abs(s) > 4000).filter((s, at, all) => s < 0 && all[at - 1] > 0).length;
  return { ...listener, samples, stop, cycles };
}

test('records a 48 kHz device at 16 kHz, whole, with no gain, and leaves its volume alone', async () => {
  const take = await record(open());
  await playInto('room');
  await eventually(() => expect(take.cycles()).toBeGreaterThanOrEqual(199));
  await take.stop();
  const energy = (samples) => samples.reduce((sum, sample) => sum + sample ** 2, 0);
  expect(energy(take.samples) / energy(tone)).toBeCloseTo(1, 1);
  expect(await volume('source', 'room.monitor')).toBe('100%,100%');
});

test('records the chosen device, and reports it muted and then unplugged', async () => {
  const module = await pactl(
    'load-module',
    ...sink('headset'),
    'sink_properties=device.description=Écouteurs',
  );
  const capture = open({ device: 'écouteurs' });
  expect(await capture.microphones()).toContainEqual({ name: 'Monitor of Écouteurs', isDefault: false });
  const take = await record(capture);
  await playInto('headset');
  await eventually(() => expect(take.onMuted).toHaveBeenCalled());
  expect(take.onLost).not.toHaveBeenCalled();
  await pactl('unload-module', module.trim());
  await eventually(() => expect(take.onLost.mock.calls[0][0].message).toContain('unplugged'));
  expect(take.cycles()).toBeGreaterThanOrEqual(199);
  expect(
    await checkMicrophone(microphoneSettingsSchema.parse({ device: 'écouteurs' }), { env }),
  ).toMatchObject([
    { ok: false, detail: 'No microphone is named "écouteurs".', fix: expect.stringContaining('"Monitor of') },
  ]);
});

test('plays a cue on the default output', async () => {
  const capture = open({ device: 'speakers' });
  const take = await record(capture);
  capture.cue('start');
  await eventually(() => expect(take.cycles()).toBeGreaterThan(20));
});

test('turns the output down and up again, also when the next start finds it down', async () => {
  await pactl('set-sink-volume', 'speakers', '80%', '60%');
  const stateFolder = tempFolder();
  const isAt = (expected) => eventually(async () => expect(await volume('sink', 'speakers')).toBe(expected));
  const capture = open({}, stateFolder);
  capture.duck(true);
  await isAt('40%,30%');
  capture.duck(false);
  await isAt('80%,60%');
  capture.duck(true);
  await isAt('40%,30%');
  open({ duck: false }, stateFolder);
  await isAt('80%,60%');
});

test("without the sound server's programs, the native module records and plays", async () => {
  const alsaFile = join(folder, 'alsa.conf');
  writeFileSync(alsaFile, 'pcm.default { type pulse }\nctl.default { type pulse }\n');
  await pactl('set-default-source', 'speakers.monitor');
  // ALSA reads the process's own environment, and only once.
  const script = `
    import { createCapture } from ${JSON.stringify(new URL('../../dist/capture/create-capture.js', import.meta.url))};
    const capture = createCapture({ cues: true });
    let frames = 0;
    const onAudio = (pcm) => {
      if (frames++ === 0) capture.cue('error');
      if (new Int16Array(pcm.buffer).some((sample) => sample > 500)) void recording.stop();
    };
    const recording = capture.record({ onAudio, onMuted() {}, onLost: () => process.exit(1) }, {});`;
  const child = programs.spawn(process.execPath, ['--input-type=module', '-e', script], {
    env: { ...env, PATH: folder, ALSA_CONFIG_PATH: alsaFile },
  });
  expect(await once(child, 'exit')).toEqual([0, null]);
});
