import { SaywireClient } from '@saywire/client';
import { DICTIONARY_LIMITS, LIMITS } from '@saywire/protocol';
import { expect, test } from 'vitest';
import { speech, startFakeStt, take } from '../fake-stt-server.js';
import { DATABASES, needsDatabase, startTestGateway } from '../harness.js';
import { startMockLlm } from './mock-llm.js';

const clientOf = (gateway, { key }) => new SaywireClient({ url: gateway.url, apiKey: key });
const cleaned = async (client, text) =>
  (await client.polish({ mode: 'clean', text, skipRules: ['sentences'] })).text;

test.for(DATABASES)(
  'dictionaries are kept apart, and an edit counts at once on every gateway: %s',
  async (database, context) => {
    needsDatabase(context, database);
    const gateway = await startTestGateway({}, { database });
    const users = [
      await gateway.addUser({ role: 'admin' }),
      await gateway.addUser(),
      await gateway.addUser(),
    ];
    const [admin, ann, bob] = users.map((user) => clientOf(gateway, user));
    const annElsewhere = clientOf(await startTestGateway({}, gateway.shared), users[1]);

    await admin.dictionary('team').import(new Blob(['eta => ETA\nGitHub\nGo']));
    const own = await ann.dictionary().add({ text: 'ETA', replacement: 'arrival', note: 'plainer' });
    expect([await cleaned(annElsewhere, 'eta: go to github'), await cleaned(bob, 'eta')]).toEqual([
      'arrival: go to GitHub',
      'ETA',
    ]);
    await ann.dictionary().change(own.id, { enabled: false });
    expect(await cleaned(annElsewhere, 'eta')).toBe('ETA');
    expect(await ann.dictionary().add({ text: 'eta' })).toMatchObject({
      id: own.id,
      note: 'plainer',
      enabled: false,
    });

    const [shared] = await bob.dictionary('team').list();
    await expect(bob.dictionary('team').remove(shared.id)).rejects.toMatchObject({ code: 'forbidden' });
    for (const [client, id] of [
      [bob, shared.id],
      [bob, own.id],
      [admin, own.id],
    ]) {
      await expect(client.dictionary().remove(id)).rejects.toMatchObject({ code: 'not_found' });
      await expect(client.dictionary().change(id, {})).rejects.toMatchObject({ code: 'not_found' });
    }
    const csv = new Blob([await bob.dictionary('team').export()]);
    expect(await admin.dictionary('team').import(csv)).toMatchObject({ added: 0, updated: 0, unchanged: 3 });
    await ann.request('PUT', '/v1/polish/templates/mine', { body: { template: 'Shorten {text}' } });
    await ann.dictionary().clear();
    expect([await ann.dictionary().list(), (await ann.polishModes()).at(-1).name]).toEqual([[], 'mine']);
    expect(JSON.stringify(await admin.request('GET', '/v1/audit'))).toContain('dictionary.save');
  },
);

test('past the limits, terms are ranked: what is on the screen or was said, then own, then the team', async () => {
  const [llm, stt] = [await startMockLlm(), await startFakeStt()];
  const gateway = await startTestGateway({
    backends: { servers: [stt.url] },
    polish: { deadlineMs: 60_000, endpoints: { llm: llm.endpoint() } },
  });
  const user = await gateway.addUser({ role: 'admin' });
  const client = clientOf(gateway, user);
  const terms = (count) => Array.from({ length: count }, (_, index) => `term${index}`);
  await client
    .dictionary('team')
    .import(new Blob([['text,note', ...terms(1500), 'Zanzibar,the project'].join('\n')]));
  await client.dictionary().import(new Blob(['text,enabled\nMine,yes\nHidden,no']));

  await take(gateway, user, speech([1, 160]), { context: { windowTitle: 'zanzibar.md' } });
  expect(stt.starts[0].hotwords).toEqual(['Zanzibar', 'Mine', ...terms(LIMITS.hotwords - 2)]);
  await client.polish({ mode: 'light', text: 'we ship zanzybar this week' });
  expect(llm.lastPrompt()).toMatch(
    /^<vocabulary>\nZanzibar \(the project\)\nMine\nterm0\n[^]{100,3000}<\/vocabulary>/,
  );

  const tooMany = new Blob([terms(DICTIONARY_LIMITS.entries).join('\n')]);
  await expect(client.dictionary().import(tooMany)).rejects.toMatchObject({ code: 'limit_exceeded' });
  expect(await client.dictionary().list()).toHaveLength(2);
});

test("the gateway's own servers are asked for words only when there are names to mend", async () => {
  const stt = await startFakeStt();
  const gateway = await startTestGateway({ backends: { servers: [stt.url] } });
  const user = await gateway.addUser();
  const say = (start) => take(gateway, user, speech([1, 160]), start);
  await say({ polish: 'clean' });
  await clientOf(gateway, user).dictionary().add({ text: 'Okafor' });
  for (const start of [{}, { polish: 'raw' }, { polish: 'clean', skipRules: ['names'] }, { polish: 'clean' }])
    await say(start);
  expect(stt.starts.map(({ words }) => words ?? false)).toEqual([false, false, false, false, true]);
});
