// Renews the manual's pictures: `npm run screenshots`, or `npm run screenshots -- -t meeting` for some.
// They show the real pages, with Parakeet hearing synthetic speech. Beside the programs that the tests need,
// this needs espeak-ng and `saywire models pull` of parakeet-v3, speakers and the voices below.
import { join } from 'node:path';
import { beforeAll, test, vi } from 'vitest';
import { button, PATIENTLY, see, startConsole } from '../../apps/console/test/harness.js';
import { startDictate, theDesk } from '../../apps/desktop-client/test/desk.js';
import { encodeWav } from '../../packages/audio/src/wav.js';
import {
  hasSpeakerMaterial,
  runSaywire,
  SAMPLE_PATH,
  spawnSaywire,
  SPEAKER_MODELS_FOLDER,
} from '../../packages/testkit/src/index.js';
import { newPage } from '../../packages/ui/test/browser.js';

const WOMAN = 'en_US-ljspeech-medium';
const MAN = 'en_US-john-medium';
const RATE_HZ = 16_000;
const WIDTH = 1040;
const CORRECTED = 'Um, the review is on Tuesday, no, Wednesday, and the room costs forty dollars.';

let server, member;
beforeAll(async () => {
  const speakers = hasSpeakerMaterial ? ['--speaker-models', SPEAKER_MODELS_FOLDER] : [];
  const env = { SAYWIRE_ENGINE_SPEECH_OUTPUT: 'true' };
  server = await startConsole({ flags: ['--model', 'parakeet-v3', ...speakers], env });
  const admin = server.owner.client.admin();
  await admin.setPlan('team', { audioSecondsPerMonth: 72_000, polishCallsPerMonth: 2000 });
  await admin.setPlan('trial', { audioSecondsPerMonth: 3600, polishCallsPerMonth: 100 });
  member = await server.addUser({ name: 'member', plan: 'team' });
  await server.addUser({ name: 'guest', plan: 'trial' });
});

/** Each `[text, voice]` in turn, with a pause after it. */
async function speech(...turns) {
  const samples = [];
  for (const [text, voice = WOMAN] of turns) {
    for await (const { pcm } of server.owner.client.speak(text, { voice, sampleRateHz: RATE_HZ }))
      samples.push([...pcm]);
    samples.push(Array(RATE_HZ * 0.8).fill(0));
  }
  return Int16Array.from(samples.flat());
}

const wavOf = async (...turns) => new Blob([encodeWav(await speech(...turns))]);

const open = async (context, path, user = member, before) =>
  (await server.open(context, { path, user, before, reducedMotion: 'reduce' })).page;

/** `clip` keeps only that part of the window. */
async function save(page, name, { height, width = WIDTH, clip }) {
  await page.setViewportSize({ width, height });
  await page.mouse.move(0, 0);
  await page.evaluate(() => document.activeElement.blur());
  await page.waitForTimeout(1000);
  await page.screenshot({ path: join(import.meta.dirname, `${name}.png`), animations: 'disabled', clip });
}

test('admin', async (context) => {
  await member.client.transcribe(SAMPLE_PATH);
  await server.owner.client.admin().invite({ name: 'newcomer', plan: 'team' });
  const page = await open(context, 'admin/users', server.owner);
  await see(page, 'newcomer');
  await save(page, 'admin-users', { height: 680 });
  await page.getByRole('link', { name: 'Plans' }).click();
  await see(page, 'trial');
  await save(page, 'admin-plans', { height: 520 });
  await page.getByRole('link', { name: 'Health' }).click();
  await page.getByRole('main').getByText('parakeet-v3').first().waitFor();
  await save(page, 'admin-health', { height: 720 });
});

test('dictation in the browser', async (context) => {
  const pcm = await speech([CORRECTED]);
  // The harness's microphone can only play the sample.
  const sayIntoMicrophone = ({ samples, rateHz }) => {
    navigator.mediaDevices.getUserMedia = async () => {
      const audio = new AudioContext();
      const buffer = audio.createBuffer(1, samples.length, rateHz);
      buffer.getChannelData(0).set(samples.map((sample) => sample / 32_768));
      const source = new AudioBufferSourceNode(audio, { buffer });
      const microphone = source.connect(audio.createMediaStreamDestination());
      source.onended = () => (window.hasSpoken = true);
      source.start(audio.currentTime + 2);
      return microphone.stream;
    };
  };
  const page = await open(context, '', member, (page) =>
    page.addInitScript(sayIntoMicrophone, { samples: [...pcm], rateHz: RATE_HZ }),
  );
  await button(page, 'Record').click();
  await vi.waitUntil(() => page.evaluate(() => window.hasSpoken), PATIENTLY);
  await see(page, /dollars|40/);
  await save(page, 'console', { height: 560 });
  await button(page, 'Stop').click();
  await see(page, 'from release to text');
  await save(page, 'clean-up', { height: 560, clip: { x: 236, y: 16, width: 770, height: 320 } });
});

test('dictionary', async (context) => {
  for (const entry of [
    { text: 'cube control', replacement: 'kubectl' },
    { text: 'Zoë Müller', note: 'our designer' },
    { text: 'Kubernetes' },
  ])
    await member.client.dictionary().add(entry);
  const page = await open(context, 'me/dictionary');
  await see(page, 'kubectl');
  await save(page, 'dictionary', { height: 520 });
});

test('notes', async (context) => {
  const notes = member.client.notes();
  for (const [title, text] of [
    ['Shopping', 'We need coffee, two boxes of paper, and a new cable for the projector.'],
    ['Idea for the handbook', 'Start each chapter with an example, and keep the details for the end.'],
  ]) {
    const { id } = await notes.add(await wavOf([text]), { title });
    await vi.waitUntil(async () => (await notes.get(id)).state === 'ready', { ...PATIENTLY, interval: 500 });
  }
  const page = await open(context, 'notes');
  await see(page, 'Shopping');
  await save(page, 'notes', { height: 660 });
});

test('meeting', async (context) => {
  const meetings = member.client.meetings();
  const recording = await wavOf(
    ['Good morning. Shall we begin with the new website? I would like to know when it will be ready.'],
    ['The pages are finished, but we still have to test the search. That should take about a week.', MAN],
    ['Then let us plan the launch for the first Monday of next month. Can you tell the support team?'],
    ['Yes, I will write to them this afternoon, and send them the list of changes.', MAN],
  );
  const { id } = await meetings.upload(recording, { title: 'Website planning', speakerCount: 2 });
  const page = await open(context, `meetings/${id}`);
  await button(page, 'Name Speaker 2').waitFor({ timeout: 300_000 });
  await save(page, 'meeting', { height: 655, width: 1160 });
});

test('desktop client', async (context) => {
  const desk = await theDesk(context);
  const { x, env, microphone } = desk;
  const { fragment } = await server.owner.client.admin().invite({ name: 'writer', plan: 'team' });
  await runSaywire(['switch-mode', 'hosted', new URL(fragment, server.url).href], { env });
  const client = await startDictate(context, desk);
  await x.openTerminal('Shell');
  for (const text of ['Thanks for the report. I will read it tonight.', CORRECTED]) {
    const pcm = await speech([text]);
    await client.press();
    await microphone.say(pcm);
    await client.release();
  }
  await runSaywire(['targets', 'name', 'shell'], { env });

  const settings = await spawnSaywire(['settings', '--no-open'], { env });
  const printed = () => /http:\S+/.exec(settings.output.stdout + settings.output.stderr);
  const [link] = await vi.waitUntil(printed, PATIENTLY);
  const page = await newPage(context, { reducedMotion: 'reduce' });
  await page.goto(link);
  await button(page, 'Skip set-up').click();
  await page.getByRole('article').first().waitFor();
  await save(page, 'desktop-history', { height: 640 });
  for (const [name, picture, height] of [
    ['Keys', 'desktop-keys', 555],
    ['Hands-free', 'desktop-hands-free', 680],
  ]) {
    await page.getByRole('link', { name, exact: true }).click();
    await page.getByRole('heading', { level: 1, name }).waitFor();
    await save(page, picture, { height: 680, clip: { x: 0, y: 0, width: WIDTH, height } });
  }
});
