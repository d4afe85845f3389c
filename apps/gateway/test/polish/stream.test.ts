import { SaywireClient } from '@saywire/client';
import { startRelay } from '@saywire/testkit';
import { beforeEach, expect, test } from 'vitest';
import { eventually, openStream, speech, startFakeStt, take } from '../fake-stt-server.js';
import { startTestGateway } from '../harness.js';
import { never, startMockLlm, tidied, transcriptOf } from './mock-llm.js';

const [llm, stt] = [await startMockLlm(), await startFakeStt()];
const gateway = await startTestGateway({
  backends: { servers: [stt.url] },
  polish: { deadlineMs: 60_000, speculativeCalls: 2, endpoints: { local: llm.endpoint() } },
});
const PHRASES = [
  'we ship the build today',
  'and rest after that',
  'then we plan again',
  'with the whole team',
];
/** A phrase and a pause. The fake server hears "1x160", which the team's dictionary turns into the phrase. */
const said = (index) => speech([index + 1, 160], [0, 80]);
const admin = await gateway.addUser({ role: 'admin' });
const list = PHRASES.map((phrase, index) => `${index + 1}x160 => ${phrase}`).join('\n');
await admin.call('POST', '/v1/team/dictionary/import', `${list}\nSaywire`);
beforeEach(() => void Object.assign(llm, { answer: tidied, requests: [], dropped: 0 }));

const asked = () => llm.requests.map(({ body }) => transcriptOf(body));
const callsOf = async (user) => JSON.stringify((await gateway.quotas.usage(user.principal)).polishCalls);

test('lines stay as recognised, done is polished, and the screen stays at the gateway', async () => {
  const start = {
    polish: 'light',
    hotwords: ['Ann'],
    selection: 'private',
    context: { windowTitle: 'private' },
  };
  const done = await take(gateway, admin, said(0), start);
  expect(done).toMatchObject({
    text: 'We ship the build today.',
    raw: '1x160',
    mode: 'light',
    lines: [{ text: '1x160' }],
  });
  expect(stt.starts.at(-1)).toEqual({
    type: 'start',
    hotwords: ['Ann', 'Saywire'],
    words: true,
    requestId: expect.any(String),
  });
});

test('without polish the text is as recognised, and the dictionary can be left out', async () => {
  const done = await take(gateway, admin, said(0), { dictionary: false });
  expect([done.text, done.raw, stt.starts.at(-1)]).toEqual([
    '1x160',
    undefined,
    { type: 'start', requestId: expect.any(String) },
  ]);
});

test('an unknown mode is refused before any audio is heard', async () => {
  const stream = await openStream(gateway, admin, { polish: 'ligth' });
  expect(await stream.next('error')).toMatchObject({
    code: 'unsupported_option',
    message: expect.stringContaining('light'),
  });
});

test.each([{}, { wholeTake: true }, { wholeTake: true, partials: false }])(
  'the call that began in the last pause is used, and only it is counted, with %j',
  async (options) => {
    const user = await gateway.addUser();
    const stream = await openStream(gateway, user, { polish: 'light', ...options });
    for (const index of [0, 1]) {
      stream.write(said(index));
      await eventually(() => expect(asked()).toHaveLength(index + 1));
    }
    expect(await stream.stop()).toMatchObject({
      text: 'We ship the build today and rest after that.',
      llm: { speculative: true },
    });
    expect(asked()).toHaveLength(2);
    expect(await callsOf(user)).toContain('"used":1');
  },
);

test('calls in pauses are bounded, and one that is overtaken is dropped', async () => {
  llm.answer = (body) => (transcriptOf(body).endsWith('team.') ? tidied(body) : never());
  const stream = await openStream(gateway, admin, { polish: 'light' });
  for (const index of [0, 1, 2, 3]) {
    stream.write(said(index));
    await stream.next('line.completed', index + 1);
    await eventually(() => expect(asked().length).toBeGreaterThanOrEqual(Math.min(2, index + 1)));
  }
  expect(await stream.stop()).toMatchObject({ mode: 'light', llm: { speculative: false } });
  expect(asked()).toHaveLength(3);
  await eventually(() => expect(llm.dropped).toBe(2));
});

test('cancelling ends the call, and costs nothing', async () => {
  llm.answer = never;
  const user = await gateway.addUser();
  const stream = await openStream(gateway, user, { polish: 'light' });
  stream.write(said(0));
  stream.say('stop');
  await eventually(() => expect(asked()).toHaveLength(1));
  stream.say('cancel');
  await eventually(() => expect(llm.dropped).toBe(1));
  expect(await callsOf(user)).toContain('"used":0');
});

test('each flushed take has its own result, also across a broken connection', async () => {
  const relay = await startRelay(gateway.url);
  const stream = new SaywireClient({ url: relay.url, apiKey: admin.key }).stream({ polish: 'light' });
  const completed = [];
  stream.addListener({ onLineCompleted: (line) => completed.push(line) });
  stream.write(said(0));
  const first = stream.flush();
  stream.write(said(1));
  expect(await first).toMatchObject({ text: 'We ship the build today.', raw: '1x160' });
  await eventually(() => expect(completed).toHaveLength(2));
  relay.cut(gateway.url);
  stream.write(said(2));
  expect(await stream.stop()).toMatchObject({
    text: 'We ship the build today. And rest after that then we plan again.',
    raw: '1x160 2x160 3x160',
    mode: 'light',
    fallback: null,
  });
  expect(stt.starts.at(-1).resume).not.toHaveProperty('text');
});

test('a whole take that is resumed is polished as one line', async () => {
  const relay = await startRelay(gateway.url);
  const client = new SaywireClient({ url: relay.url, apiKey: admin.key });
  const stream = client.stream({ polish: 'light', wholeTake: true });
  const heard = new Promise((resolve) => stream.addListener({ onLineHeard: resolve }));
  stream.write(said(0));
  expect(await heard).toMatchObject({ id: '1', text: '1x160', provider: 'own' });
  relay.cut(gateway.url);
  stream.write(said(1));
  expect(await stream.stop()).toMatchObject({
    text: 'We ship the build today and rest after that.',
    lines: [{ text: '1x160 2x160' }],
  });
  expect(stt.starts.at(-1)).toMatchObject({ wholeTake: true, resume: { offset: 0, completedLines: 0 } });
});

test('a connection that breaks while the LLM works loses nothing', async () => {
  const relay = await startRelay(gateway.url);
  llm.answer = () => {
    llm.answer = tidied;
    relay.cut(gateway.url);
    return never();
  };
  const stream = new SaywireClient({ url: relay.url, apiKey: admin.key }).stream({ polish: 'light' });
  stream.write(said(0));
  expect(await stream.stop()).toMatchObject({ text: 'We ship the build today.', raw: '1x160' });
});
