import { encodeWav } from '@saywire/audio';
import { SaywireClient } from '@saywire/client';
import { checkLinePromises } from '@saywire/protocol';
import { startRelay } from '@saywire/testkit';
import { beforeAll, expect, it } from 'vitest';
import { eventually, openStream, SECOND, speech, startFakeStt, take } from './fake-stt-server.js';
import { DATABASES, needsDatabase, startTestGateway } from './harness.js';

let stt, settings, gateway;
beforeAll(async () => {
  stt = await startFakeStt();
  settings = { backends: { servers: [stt.url] } };
  gateway = await startTestGateway(settings);
});

const usage = async (user, at = gateway) => at.quotas.usage(user.principal);
const seconds = async (user, at = gateway) => (await usage(user, at)).audioSeconds.used;

function upload(user, pcm) {
  const body = new FormData();
  body.set('file', new Blob([encodeWav(pcm)]), 'speech.wav');
  return user.call('POST', '/v1/transcribe', body);
}

it('warns at 80%, delivers the words that the quota covered, and then says when it resets', async () => {
  const user = await gateway.addUser({ plan: { audioSecondsPerMonth: 10 } });
  expect(
    (await take(gateway, user, speech([1, 7.9 * SECOND]))).messages.map(({ type }) => type),
  ).not.toContain('warning');

  const stream = new SaywireClient({ url: gateway.url, apiKey: user.key }).stream();
  const [messages, warnings] = [[], []];
  stream.addListener({
    onMessage: (message) => messages.push(message),
    onWarning: (warning) => warnings.push(warning),
  });
  await stream.write(speech([2, SECOND], [0, SECOND], [3, SECOND]));
  const error = await stream.stop().catch((error) => error);

  expect(warnings).toEqual([expect.objectContaining({ code: 'quota_low' })]);
  expect(checkLinePromises(messages).map(({ text }) => text)).toEqual(['2x16000', '3x1600']);
  expect(error).toMatchObject({
    code: 'quota_exceeded',
    retryable: false,
    transcript: { text: '2x16000 3x1600' },
  });
  const { resetsAt, audioSeconds } = await usage(user);
  expect(error.message).toContain(resetsAt.slice(0, 10));
  expect(audioSeconds).toEqual({ used: 10, limit: 10 });
  expect((await take(gateway, user, speech([1, 2]))).messages).toMatchObject([{ code: 'quota_exceeded' }]);
});

it('delivers the covered words of a whole take, though none of its lines had completed', async () => {
  const user = await gateway.addUser({ plan: { audioSecondsPerMonth: 3 } });
  const pcm = speech([2, SECOND], [0, SECOND], [3, 2 * SECOND]);
  expect(await take(gateway, user, pcm, { wholeTake: true })).toMatchObject({
    code: 'quota_exceeded',
    lines: [{ text: '2x16000 3x16000' }],
    result: { text: '2x16000 3x16000' },
  });
});

it("carries a wrapper's result in the error, and ends normally on the quota's last sample", async () => {
  const own = await startTestGateway(settings);
  own.speech.use((inner) => ({
    open: (start, output) =>
      inner.open(start, {
        ...output,
        send: (message) => output.send(message.type === 'done' ? { ...message, text: 'Tidy.' } : message),
      }),
  }));
  const plan = { audioSecondsPerMonth: 1 };
  expect(await take(own, await own.addUser({ plan }), speech([1, SECOND]))).toMatchObject({ type: 'done' });
  expect(await take(own, await own.addUser({ plan }), speech([1, SECOND + 1]))).toMatchObject({
    code: 'quota_exceeded',
    result: { text: 'Tidy.', duration: 1 },
  });
});

it('gives 20 streams at once exactly the quota between them', async () => {
  const user = await gateway.addUser({ plan: { audioSecondsPerMonth: 13 } });
  const takes = await Promise.all(
    Array.from({ length: 20 }, () => take(gateway, user, speech([1, SECOND + 7]))),
  );
  const heard = takes
    .flatMap(({ lines }) => lines)
    .reduce((sum, { text }) => sum + Number(text.split('x')[1]), 0);
  expect([heard, await seconds(user)]).toEqual([13 * SECOND, 13]);
});

it('gives an upload that runs out its words, and Retry-After', async () => {
  const user = await gateway.addUser({ plan: { audioSecondsPerMonth: 1 } });
  const cut = await upload(user, speech([4, 2 * SECOND]));
  expect(cut).toMatchObject({
    status: 429,
    body: { error: { code: 'quota_exceeded' }, transcript: { text: '4x16000' } },
  });
  const refused = await upload(user, speech([4, 10]));
  const resetsInSeconds = (Date.parse((await usage(user)).resetsAt) - Date.now()) / 1000;
  for (const { status, headers } of [cut, refused]) {
    expect(status).toBe(429);
    expect(Number(headers.get('retry-after'))).toBeGreaterThanOrEqual(resetsInSeconds);
  }
});

it('admits only as many streams at once as the plan allows', async () => {
  const user = await gateway.addUser({ plan: { concurrentStreams: 3 } });
  const streams = await Promise.all(Array.from({ length: 8 }, () => openStream(gateway, user)));
  const firsts = await Promise.all(streams.map((stream) => stream.until(() => stream.messages[0])));
  expect(firsts.map(({ type, code }) => code ?? type).sort()).toEqual([
    ...Array(3).fill('ready'),
    ...Array(5).fill('too_many_streams'),
  ]);
  await streams.find((stream) => stream.messages[0].type === 'ready').stop();
  expect((await take(gateway, user, speech([1, 5]))).text).toBe('1x5');
});

it('limits requests a minute', async () => {
  const user = await gateway.addUser({ plan: { requestsPerMinute: 3 } });
  const takes = await Promise.all(Array.from({ length: 6 }, () => take(gateway, user, speech([1, 5]))));
  expect(takes.filter(({ code }) => code === 'rate_limited')).toHaveLength(3);
  const { status, headers } = await upload(user, speech([1, 5]));
  expect([status, Number(headers.get('retry-after')) > 0]).toEqual([429, true]);
});

it('charges once for a stream that the SDK resumes, after a cut link and after a crashed server', async () => {
  const user = await gateway.addUser({ plan: { concurrentStreams: 1, requestsPerMinute: 2 } });
  const relay = await startRelay(gateway.url);
  const stream = new SaywireClient({ url: relay.url, apiKey: user.key }).stream();
  const messages = [];
  stream.addListener({ onMessage: (message) => messages.push(message) });
  for (const [value, interrupt] of [
    [1, () => relay.cut(gateway.url)],
    [2, stt.drop],
  ]) {
    await stream.write(speech([value, SECOND]));
    await eventually(() => expect(messages.at(-1)?.line?.text).toContain(`${value}x16000`));
    interrupt();
  }
  await stream.write(speech([3, SECOND]));
  expect((await stream.stop()).text).toBe('1x16000 2x16000 3x16000');
  expect([checkLinePromises(messages).length, await seconds(user)]).toEqual([1, 3]);
});

it('lets a resumed stream take the place of its old connection, and only for the same user', async () => {
  const user = await gateway.addUser({ plan: { concurrentStreams: 1 } });
  const old = await openStream(gateway, user);
  old.write(speech([1, SECOND]));
  await old.shows('1x16000');
  const resume = { streamId: old.messages[0].streamId, offset: 0, completedLines: 0 };

  const other = await gateway.addUser();
  await take(gateway, other, speech([1, SECOND]), { resume });
  expect([await seconds(other), old.ofType('error')]).toEqual([1, []]);

  expect((await take(gateway, user, speech([1, 2 * SECOND]), { resume })).text).toBe('1x32000');
  expect([await seconds(user), (await old.next('error')).code]).toEqual([2, 'conflict']);
});

it.for(DATABASES)('keeps use, and what was paid for, across a restart on %s', async (database, context) => {
  needsDatabase(context, database);
  const first = await startTestGateway(settings, { database });
  const [user, removed] = [await first.addUser({ plan: { polishCallsPerMonth: 1 } }), await first.addUser()];
  await take(first, user, speech([1, 0.5 * SECOND]));
  await first.quotas.save();
  expect((await first.quotas.reservePolish(user.principal)).usePolishCall()).toBe(true);
  const [stream, orphan] = [await openStream(first, user), await openStream(first, removed)];
  for (const each of [stream, orphan]) each.write(speech([1, SECOND]));
  await Promise.all([stream.shows('1x16000'), orphan.shows('1x16000')]);
  await first.storage.db.deleteFrom('users').where('id', '=', removed.id).execute();
  await first.close();
  expect((await stream.next('error')).code).toBe('shutting_down');

  const second = await startTestGateway(settings, first.shared);
  const resume = { streamId: stream.messages[0].streamId, offset: 0, completedLines: 0 };
  await take(second, user, speech([1, 2 * SECOND]), { resume });
  expect(await usage(user, second)).toMatchObject({ audioSeconds: { used: 2.5 }, polishCalls: { used: 1 } });
  expect((await second.quotas.reservePolish(user.principal)).polishRefusal?.code).toBe('quota_exceeded');
});
