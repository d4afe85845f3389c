import { SaywireClient } from '@saywire/client';
import { expect, test } from 'vitest';
import { eventually, SECOND, speech, startFakeStt, take } from '../fake-stt-server.js';
import { startTestGateway } from '../harness.js';
import { startMockLlm, tidied } from '../polish/mock-llm.js';

const [stt, llm] = [await startFakeStt(), await startMockLlm()];
const gateway = await startTestGateway({
  backends: { servers: [stt.url, 'http://127.0.0.1:1'] },
  polish: { endpoints: { local: llm.endpoint() } },
});
const clientOf = ({ key }) => new SaywireClient({ url: gateway.url, apiKey: key });
const admin = clientOf(await gateway.addUser({ role: 'admin' })).admin();
const healthOf = async (wanted) => (await admin.health()).providers.filter(({ kind }) => kind === wanted);

test('servers are asked, so one that is down shows before any stream has met it', async () => {
  expect(await healthOf('server')).toMatchObject([
    { state: 'ok', streams: 0 },
    { state: 'failing', problem: expect.any(String) },
  ]);
});

test("an LLM's health follows its latest call, and holds none of the words", async () => {
  expect(await healthOf('llm')).toEqual([{ name: 'local', kind: 'llm', model: 'mock', state: 'untried' }]);
  const member = clientOf(await gateway.addUser());
  const polish = () => member.polish({ text: 'the zebrafinch sings at dawn every day', mode: 'light' });
  await polish();
  expect(await healthOf('llm')).toMatchObject([{ state: 'ok', replyMs: expect.any(Number) }]);

  llm.answer = () => ({ status: 401, body: { error: 'zebrafinch' } });
  await polish();
  expect(await healthOf('llm')).toMatchObject([
    { state: 'failing', problem: 'It answered with HTTP 401. Check its key.' },
  ]);

  llm.answer = () => 'OK';
  expect(await admin.checkLlm('local')).toMatchObject({ state: 'ok' });
  await expect(admin.checkLlm('other')).rejects.toMatchObject({ code: 'not_found' });
  llm.answer = tidied;
});

test('what a take is charged shows in the history, for its user and for admins', async () => {
  const [ada, bob] = [await gateway.addUser(), await gateway.addUser()];
  await take(gateway, ada, speech([7, 2 * SECOND]), { polish: 'light' });
  const account = clientOf(ada).account();
  const { audioSeconds, polishCalls } = await account.usage();
  expect(audioSeconds.used).toBe(2);
  const charged = [{ user: ada.name, audioSeconds: 2, polishCalls: polishCalls.used }];
  await eventually(async () => expect((await account.usageHistory()).users).toEqual(charged));
  expect((await admin.usageHistory({ user: ada.name, days: 366 })).users).toEqual(charged);
  expect((await clientOf(bob).account().usageHistory()).users).toEqual([]);
});
