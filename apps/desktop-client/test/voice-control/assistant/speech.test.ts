import { execFileSync } from 'node:child_process';
import { encodeWav } from '@saywire/audio/wav';
import { SaywireClient } from '@saywire/client';
import { eventually, needsProgram, privatePrograms, steadyVoiceSettings } from '@saywire/testkit';
import { expect, test } from 'vitest';
import { connectControl } from '../../../src/control/connect.js';
import { isOver } from '../../../src/voice-control/assistant/schemas.js';
import { InterruptionDetector } from '../../../src/voice-control/assistant/speech/interruption.js';
import { startTestCore } from '../../core-harness.js';
import { startDictate, theDesk } from '../../desk.js';
import { calls, llm, says, script } from './harness.js';

const ANSWER = ['The weather is good today. ', 'You can leave your coat at home.'];

async function startDesk(context) {
  needsProgram(context, 'espeak-ng');
  const desk = await theDesk(context, {
    args: ['--model', 'whisper-base'],
    env: {
      ...(await steadyVoiceSettings()),
      SAYWIRE_POLISH_ASSISTANT: 'true',
      SAYWIRE_POLISH_ENDPOINTS: `{ mock = { service = "ollama", model = "mock", url = "${llm.url}/v1" } }`,
    },
  });
  const sdk = new SaywireClient({ url: desk.server.url });
  async function voiced(text) {
    const pieces = [];
    for await (const { pcm } of sdk.speak(text, { sampleRateHz: 16_000 })) pieces.push([...pcm]);
    return Int16Array.from(pieces.flat());
  }
  return { ...desk, sdk, voiced };
}

/** Records what the sound server plays on a sink. `words` ends that, and has Saywire transcribe it. */
function record({ env, sdk }, sink) {
  const flags = [
    '--record',
    `--device=${sink}.monitor`,
    '--raw',
    '--format=s16le',
    '--rate=16000',
    '--channels=1',
    '--latency-msec=40',
  ];
  const recorder = privatePrograms().spawn('pacat', flags, { env, stdio: ['ignore', 'pipe', 'ignore'] });
  const chunks = [];
  recorder.stdout.on('data', (chunk) => chunks.push(chunk));
  const audio = () => Buffer.concat(chunks);
  async function words() {
    recorder.kill();
    const { text } = await sdk.transcribe(new Blob([encodeWav(audio())]), { language: 'en' });
    return text.toLowerCase().match(/\w+/g).join(' ');
  }
  return { audio, words };
}

test('a spoken request gets a spoken answer, which is not heard as input and stops for the user', async (context) => {
  const desk = await startDesk(context);
  const { x, microphone, voiced, sample } = desk;
  const env = {
    ...desk.env,
    SAYWIRE_ASSISTANT_ENABLED: 'true',
    SAYWIRE_ASSISTANT_OUTPUT: 'speak',
    SAYWIRE_HOTKEY_ASSISTANT: 'F9',
    SAYWIRE_DICTATION_LIVE_TEXT: 'false',
  };
  const [request, dictate] = await Promise.all([
    voiced('Tell me about the weather.'),
    startDictate(context, { x, env }, '--language', 'en', '--mode', 'raw'),
  ]);
  const control = connectControl(env);
  const dictated = [];
  const reach = async (phase) => {
    const { current } = await dictate.until(({ current, outcome }) => {
      if (outcome) dictated.push(outcome);
      return current && (current.phase === phase || isOver(current));
    });
    expect(current).toMatchObject({ phase, notes: [] });
    return current;
  };

  // The second sentence is held back until the first is being spoken.
  let write;
  script(says(ANSWER[0], new Promise((resolve) => (write = resolve))));
  const speakers = record(desk, 'speakers');
  await x.run('xdotool', 'keydown', 'F9');
  await eventually(() => expect(speakers.audio().some(Boolean), 'the start cue').toBe(true));
  await microphone.say(request);
  await x.run('xdotool', 'keyup', 'F9');
  await reach('speaking');
  write(ANSWER[1]);
  expect((await reach('done')).answer).toBe(ANSWER.join(''));
  expect(llm.lastPrompt()).toMatch(/weather/i);
  expect(await speakers.words()).toMatch(/weather is good today you can leave your \w+ at home/);

  // The microphone now hears the loudspeaker, and hands-free is on.
  await control.changeSettings([{ path: ['microphone', 'cues'], value: false }]);
  await control.listen({ on: true });
  execFileSync('pactl', ['set-default-sink', 'room'], { env });
  const room = record(desk, 'room');
  script(says('Hey computer, tell me about the weather today.'));
  await control.ask({ text: 'Wake yourself' });
  await reach('done');
  expect(await room.words()).toMatch(/computer.*weather today/);

  // Left alone, this would take longer than the test may.
  script(says(ANSWER[0].repeat(2), `${ANSWER[1]} `.repeat(300)));
  await control.ask({ text: 'Go on and on' });
  await reach('speaking');
  // The user must be the louder one. A softer one gets in only between sentences, and a quick machine leaves no gaps.
  const loud = sample.subarray(0, 3 * 16_000).map((value) => Math.max(-32_768, Math.min(4 * value, 32_767)));
  for (let tries = 0; (await control.assistant()).current; tries++) {
    expect(tries, 'times that the user spoke and the answer went on').toBeLessThan(15);
    await microphone.say(loud);
  }
  await reach('done');
  expect([dictated, llm.requests.length]).toEqual([[], 3]);
});

test('takes a note', async (context) => {
  const { server, sdk } = await startDesk(context);
  const { client, event } = await startTestCore({ server, settings: 'assistant.enabled = true' });
  script(calls('take_note', { title: 'Shopping', text: 'Milk\nEggs' }));
  await client.ask({ text: 'Note that down' });
  const { current } = await event(({ current }) => current && isOver(current));
  expect([current.error, current.notes]).toEqual([undefined, ['Saved a note.']]);
  expect((await sdk.notes().list()).notes).toMatchObject([
    { title: 'Shopping', text: 'Milk\nEggs', state: 'ready' },
  ]);
});

/** What a microphone hears of a small loudspeaker: late, without bass, and with the room's reflections. */
function echoOf(pcm, { delayMs, reflected }) {
  let seed = 1;
  const random = () => (seed = (seed * 48_271) % 0x7fffffff) / 0x7fffffff;
  const reflections = Array.from({ length: 100 }, (_, at) => [
    48 * at + 40 + Math.floor(random() * 40),
    Math.sign(random() - 0.5) * 0.26 * reflected * Math.exp(-at / 30),
  ]);
  const thin = new Float32Array(pcm.length);
  for (let at = 1; at < pcm.length; at++) thin[at] = 0.88 * (thin[at - 1] + pcm[at] - pcm[at - 1]);
  const echo = Float32Array.from({ length: pcm.length + 32_000 }, () => (random() - 0.5) * 40);
  for (const [lag, gain] of [[0, 1], ...reflections])
    for (let at = 0; at < thin.length; at++) echo[at + lag + 16 * delayMs + 2] += 0.1 * gain * thin[at];
  return echo;
}

test('tells a person from its own echo in a simulated room', async (context) => {
  const { voiced, sample } = await startDesk(context);
  const answer = await voiced(ANSWER.join(''));
  const rms = (pcm) => Math.sqrt(pcm.reduce((sum, value) => sum + value ** 2, 0) / pcm.length);
  function isInterrupted(room) {
    const detector = new InterruptionDetector();
    const heard = Buffer.from(Int16Array.from(room).buffer);
    detector.play(answer);
    for (let at = 0; at < heard.length; at += 640)
      if (detector.hear(heard.subarray(at, at + 640))) return true;
    return false;
  }
  for (const room of [
    { delayMs: 30, reflected: 0.3 },
    { delayMs: 400, reflected: 1 },
  ]) {
    const echo = echoOf(answer, room);
    const gain = (2 * rms(echo)) / rms(sample);
    const both = echo.map((value, at) => value + gain * (sample[at - 16_000] ?? 0));
    expect([isInterrupted(echo), isInterrupted(both)], JSON.stringify(room)).toEqual([false, true]);
  }
});
