// One team's data, as a release left it when it was killed. scripts/release/stored/team.js says what each item is.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, needsPostgres, ROOT, startPostgres, testModelFolder } from '@saywire/testkit';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Installation } from '../../../../scripts/release/installation.js';
import { pinnedReleases, readPin } from '../../../../scripts/release/pins.js';
import { Gateway, postgresTool, startSpeech, STORES } from '../../../../scripts/release/stored/gateway.js';
import { finishWork } from '../../../../scripts/release/stored/reads.js';
import { startLlm, SUMMARY } from '../../../../scripts/release/stored/stand-ins.js';

const installations = [];
const install = () => installations[installations.push(new Installation(ROOT)) - 1];
afterAll(() => Promise.all(installations.map((installation) => installation.close())));

let services, postgres;
beforeAll(async () => {
  await testModelFolder();
  services = { speechUrl: (await startSpeech(install())).url, llmUrl: (await startLlm()).url };
});

async function emptyDatabase(context) {
  needsPostgres(context);
  const { url } = await (postgres ??= startPostgres());
  const name = `database${installations.length}`;
  postgresTool('psql', [url, '--command', `create database ${name}`]);
  return url.replace(/postgres$/, name);
}

const storedFiles = ({ home }) =>
  readdirSync(join(home, 'blobs'), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));

/** Words from each of the sample's sentences. A small model may hear the others in more than one way. */
const wordsOf = (text) =>
  text
    .toLowerCase()
    .match(/welcome|short|words/g)
    ?.join(' ');

describe.for(pinnedReleases())('release %s', (release) => {
  const team = readPin(release, 'team');
  const answers = readPin(release, 'answers');
  const { items } = team;
  const summarisedId = items['meeting being summarised'].split('/').at(-1);

  async function load(context, store, onPostgres) {
    const databaseUrl = onPostgres ? await emptyDatabase(context) : undefined;
    const installation = install();
    await STORES[store](release, installation, databaseUrl);
    return installation;
  }

  /** The interrupted summary is still listed, but a server may carry it on where the release said that it had stopped. */
  const lenient = (answer) =>
    JSON.parse(JSON.stringify(answer), (_, value) =>
      value?.id === summarisedId && value.tasks ? { ...value, tasks: [['summary', {}]] } : value,
    );

  async function expectAnswers(gateway, requests) {
    const today = await gateway.answers(requests);
    for (const request of requests)
      expect.soft(today[request], request).toMatchObject(lenient(answers[request]));
  }

  async function expectFinished(gateway) {
    const read = (name, rest) => gateway.at(items[name], 'GET', rest);
    const pinned = (name, rest) => answers[items[name].replace(' ', ' GET ') + rest].body;
    for (const name of ['queued job', 'half-done job', 'job over quota']) {
      expect(await read(name), name).toMatchObject({ state: 'completed', progress: 1 });
      const { lines, text } = await read(name, '/transcript');
      const earlier = pinned(name, '/transcript?partial=true').lines;
      expect(wordsOf(text), name).toBe('welcome short words');
      expect(lines.slice(0, earlier.length), name).toMatchObject(earlier);
    }
    for (const name of ['queued note', 'note being transcribed', 'note over quota']) {
      const { state, text } = await read(name);
      expect([state, wordsOf(text)], name).toEqual(['ready', 'welcome short words']);
    }
    for (const name of Object.keys(items).filter((each) => each.includes('meeting'))) {
      const { recording, tasks } = await read(name);
      expect([recording, tasks], name).toEqual([false, {}]);
    }
    const textOf = async (name) => (await read(name, '/transcript')).lines.map(({ text }) => text).join(' ');
    for (const name of [
      'queued meeting',
      'meeting being imported',
      'meeting over quota',
      'cancelled meeting',
    ])
      expect(wordsOf(await textOf(name)), name).toBe('welcome short words');
    for (const name of ['meeting being recorded', 'meeting whose rest is being transcribed'])
      expect(await textOf(name), name).toMatch(/^Typed while live\. (?!.*hello).*short.*words/i);
    expect((await read('meeting being translated', '/transcript')).lines).toMatchObject([
      { text: 'Typed while live.', translation: expect.stringMatching(/welcome/i) },
    ]);
    for (const name of ['meeting being summarised', 'meeting whose summary failed'])
      expect((await read(name, '/transcript')).summary, name).toMatchObject({
        text: SUMMARY,
        actions: [{ lineIds: ['1'] }],
      });

    // Until it was finished, only its owner's export gave this audio.
    const recorded = items['meeting being recorded'];
    const request = `${recorded.replace(' ', ' GET ')}/audio`;
    const exported = answers['bob GET /v1/me/data'].body[`meetings/${recorded.split('/').at(-1)}.wav`];
    expect((await gateway.answers([request]))[request].body).toBe(exported);
  }

  async function expectToDelete(gateway, installation, remove) {
    expect(storedFiles(installation)).not.toEqual([]);
    await remove();
    await eventually(() => expect(storedFiles(installation)).toEqual([]));
    for (const item of Object.values(items))
      expect([401, 404], item).toContain((await gateway.fetch(item.replace(' ', ' GET '))).status);
  }

  async function deleteEach(gateway) {
    for (const item of Object.values(items)) await gateway.at(item, 'DELETE');
  }

  test.for([
    ['data folder', false],
    ['PostgreSQL dump', true],
    ['backup', false],
  ])(
    'its %s answers as it did, its work finishes, and deleting leaves no audio',
    async ([store, onPostgres], context) => {
      const installation = await load(context, store, onPostgres);
      const idle = await Gateway.open(release, installation, { ...services, concurrency: 0 });
      await expectAnswers(idle, Object.keys(answers));
      await idle.stop();

      const gateway = await Gateway.open(release, installation, services);
      const usage = await finishWork(gateway, team);
      await expectFinished(gateway);
      expect(usage).toMatchObject(readPin(release, 'usage-when-finished').usage);
      await expectAnswers(
        gateway,
        Object.keys(answers).filter(
          (request) => request.endsWith('/audio') && answers[request].status === 200,
        ),
      );
      await expectToDelete(gateway, installation, () => deleteEach(gateway));
      await gateway.stop();
    },
  );

  test('its backup answers the same from PostgreSQL, and removing users or their data leaves no audio', async (context) => {
    const installation = await load(context, 'backup', true);
    const gateway = await Gateway.open(release, installation, { ...services, concurrency: 0 });
    await expectAnswers(gateway, Object.keys(answers));
    await expectToDelete(gateway, installation, async () => {
      await gateway.call('ada DELETE /v1/me/data?all=true');
      for (const user of ['bob', 'cy']) await gateway.call(`owner DELETE /v1/users/${user}`);
    });
    await gateway.stop();
  });

  test('deleting its unfinished work leaves no audio', async (context) => {
    const installation = await load(context, 'data folder', false);
    const gateway = await Gateway.open(release, installation, { ...services, concurrency: 0 });
    await expectToDelete(gateway, installation, () => deleteEach(gateway));
    await gateway.stop();
  });
});
