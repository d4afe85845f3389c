import { encodeWav, parseWavHeader } from '@saywire/audio';
import { SaywireClient } from '@saywire/client';
import { needsProgram, samplePcm, startRelay, startSaywire } from '@saywire/testkit';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { openAi } from '../compatible/clients.js';
import { startTestGateway } from '../harness.js';

const env = { SAYWIRE_ENGINE_INTENTS: 'true', SAYWIRE_ENGINE_SPEECH_OUTPUT: 'true' };
const server = await startSaywire(['--role', 'stt', '--workers', '1'], { env });
const gateway = await startTestGateway({ backends: { servers: [server.url] } });

async function userWith(plan?) {
  const user = await gateway.addUser({ plan });
  const client = new SaywireClient({ url: gateway.url, apiKey: user.key });
  async function speak(text, options?, sentences = []) {
    for await (const sentence of client.speak(text, options)) sentences.push(sentence);
    return sentences;
  }
  return { ...user, client, speak, speech: openAi(gateway, user.key).audio.speech };
}
const { client, speak, speech, key } = await userWith();
const heard = async (bytes) => (await client.transcribe(new Blob([bytes]), { language: 'en' })).text;

describe('intents', () => {
  const intents = client.intents();
  for (const phrase of ['turn it on', 'turn it off', 'open the window']) intents.on(phrase, () => {});

  test.each([
    ['Could you switch it on?', 'turn it on'],
    ['Switch it off, please.', 'turn it off'],
    ['Open up that window.', 'open the window'],
    ['Close the window.', undefined],
    ["Don't turn it on.", undefined],
    ['He turned it off.', undefined],
    ['Buy some bread.', undefined],
  ])('%j means %j', async (text, intent) => expect((await intents.match(text))?.intent).toBe(intent));

  test('fire once for a spoken line whose connection broke', async () => {
    const relay = await startRelay(gateway.url);
    const stream = new SaywireClient({ url: relay.url, apiKey: key }).stream({ language: 'en' });
    const [fired, states] = [[], []];
    const listener = client.intents();
    listener.on(
      'Hello and welcome. This is a brief test. As you talk, the words show on the screen.',
      (_, line) => fired.push(line.id),
    );
    stream.addListener(listener);
    stream.addListener({ onConnectionChanged: (state) => states.push(state) });
    const pcm = await samplePcm();
    await stream.write(pcm.subarray(0, 16_000));
    await vi.waitFor(() => expect(states).toEqual(['connected']), { timeout: 60_000 });
    relay.cut(gateway.url);
    await stream.write(pcm.subarray(16_000));
    await stream.stop();
    await listener.settled();
    expect(states).toContain('reconnecting');
    expect(fired.length).toBeGreaterThan(0);
    expect(fired).toEqual([...new Set(fired)]);
  });

  test('count against the requests of a minute', async () => {
    const { call } = await userWith({ requestsPerMinute: 1 });
    const embed = () => call('POST', '/v1/sentence-embeddings', { texts: ['hello'] });
    expect(Math.hypot(...(await embed()).body.vectors[0])).toBeCloseTo(1);
    expect((await embed()).body.error.code).toBe('rate_limited');
  });
});

describe('speech output', () => {
  beforeEach((context) => void needsProgram(context, 'espeak-ng'));

  test('comes by the sentence, and Saywire hears its words', async () => {
    const sentences = await speak('The children are in the garden. It is very cold today.', {
      sampleRateHz: 16_000,
    });
    expect(sentences.map(({ text }) => text)).toEqual([
      'The children are in the garden.',
      'It is very cold today.',
    ]);
    const pcm = Buffer.concat(sentences.map((sentence) => Buffer.from(sentence.pcm.buffer)));
    expect(await heard(encodeWav(pcm))).toMatch(/(children|garden).*(cold|today)/i);
  });

  test('follows the speed and the voice', async () => {
    const [slow] = await speak('Hello there.', { speed: 0.7, voice: 'en_US-ljspeech-medium' });
    const [fast] = await speak('Hello there.', { speed: 2 });
    expect(slow.pcm.length).toBeGreaterThan(fast.pcm.length * 1.5);
    expect(await client.speechVoices()).toContainEqual({
      name: 'en_us-ljspeech-medium',
      languages: ['en'],
      default: true,
    });
    await expect(speak('Hi.', { voice: 'de_DE-nobody-low' })).rejects.toThrow(
      'Use one of: en_us-ljspeech-medium',
    );
  });

  test('is charged as audio, until the quota ends it', async () => {
    const user = await userWith({ audioSecondsPerMonth: 2 });
    const given = [];
    const speaking = user.speak('Hello. This sentence is too long for what is left.', {}, given);
    await expect(speaking).rejects.toMatchObject({ code: 'quota_exceeded' });
    expect(given).toHaveLength(1);
    const { body } = await user.call('GET', '/v1/usage');
    expect(body.audioSeconds.used).toBeCloseTo(given[0].pcm.length / given[0].sampleRateHz, 0);
  });

  test("serves OpenAI's client", async () => {
    const reply = await speech.create({
      model: 'tts-1',
      voice: 'alloy',
      input: 'My brother lives near the river. He walks to work every morning.',
    });
    expect(reply.headers.get('content-type')).toBe('audio/mpeg');
    expect(await heard(await reply.arrayBuffer())).toMatch(/(brother|river).*(work|morning)/i);
  });

  test.each([
    ['opus', /^OggS/],
    ['flac', /^fLaC/],
    ['aac', /^\xff[\xf1\xf9]/],
    ['wav', /^RIFF/],
  ])("gives OpenAI's client %s", async (response_format, signature) => {
    const reply = await speech.create({
      model: 'tts-1',
      voice: { id: 'en_US-ljspeech-medium' },
      input: 'Hi.',
      response_format,
    });
    const bytes = Buffer.from(await reply.arrayBuffer());
    expect(bytes.toString('latin1')).toMatch(signature);
    if (response_format === 'wav')
      expect(parseWavHeader(bytes)).toMatchObject({ sampleRateHz: 24_000, dataOffset: 44 });
  });

  test("does not let OpenAI's client take a part for the whole", async () => {
    const user = await userWith({ audioSecondsPerMonth: 2 });
    const input = 'Hello. This sentence is too long for what is left.';
    const reading = user.speech
      .create({ model: 'tts-1', voice: 'alloy', input, response_format: 'pcm' })
      .then((reply) => reply.arrayBuffer());
    await expect(reading).rejects.toThrow(/terminated|used/);
  });

  test("refuses in OpenAI's shape", async () => {
    const request = { model: 'tts-1', voice: 'alloy', input: 'Hello.' };
    await expect(speech.create({ ...request, input: 'a'.repeat(4097) })).rejects.toMatchObject({
      status: 400,
      param: 'input',
    });
    await expect(speech.create({ ...request, voice: 'nobody' })).rejects.toMatchObject({
      status: 404,
      param: 'voice',
    });
    const spent = await userWith({ audioSecondsPerMonth: 0 });
    await expect(spent.speech.create(request)).rejects.toMatchObject({
      status: 429,
      code: 'insufficient_quota',
    });
  });
});
