import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, ROOT, testModelFolder } from '@saywire/testkit';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Installation } from '../../../../scripts/release/installation.js';
import { pinnedReleases, readPin } from '../../../../scripts/release/pins.js';
import { desktopAnswers, openDesktopFolder } from '../../../../scripts/release/stored/desktop.js';
import { Gateway, startSpeech, STORES } from '../../../../scripts/release/stored/gateway.js';
import { startLlm } from '../../../../scripts/release/stored/stand-ins.js';

const installations = [];
const install = () => installations[installations.push(new Installation(ROOT)) - 1];
afterAll(() => Promise.all(installations.map((installation) => installation.close())));

describe.for(pinnedReleases())('the desktop folder of release %s', (release) => {
  const answers = readPin(release, 'desktop-answers');
  const oldUrl = answers.settings.server.url;
  let gateway;

  beforeAll(async () => {
    await testModelFolder();
    const server = install();
    STORES['data folder'](release, server);
    const services = { speechUrl: (await startSpeech(install())).url, llmUrl: (await startLlm()).url };
    gateway = await Gateway.open(release, server, { ...services, concurrency: 0 });
    await eventually(() => gateway.call('nobody GET /readyz'));
  });

  /** The team's gateway is on another port by now. Only the files in `naming` are left to say where. */
  function open(naming) {
    const installation = install();
    openDesktopFolder(release, installation);
    for (const name of readdirSync(installation.home).filter((each) => /\.(toml|json)$/.test(each))) {
      const path = join(installation.home, name);
      const text = readFileSync(path, 'utf8');
      if (naming.includes(name)) writeFileSync(path, text.replaceAll(oldUrl, gateway.url));
      else if (name.endsWith('.toml'))
        writeFileSync(path, text.replace(new RegExp(`^.*${oldUrl}.*\n`, 'm'), ''));
      else rmSync(path);
    }
    return installation;
  }

  test('answers as it did, and its kept take is transcribed with its sign-in', async () => {
    const client = await open(['desktop.toml', 'settings.toml', 'credentials.json']).dictate(['--stdout']);
    const expected = structuredClone(answers);
    expected.settings.server.url = gateway.url;
    expect(await desktopAnswers(client)).toMatchObject(expected);

    const [{ id }] = answers.kept.body.takes;
    expect((await client.fetch(`/v1/kept/${id}/retry`, { method: 'POST' })).status).toBe(200);
    await eventually(() => expect(client.stdout).toMatch(/welcome/i));
    await eventually(async () =>
      expect(await (await client.fetch('/v1/kept')).json()).toEqual({ takes: [] }),
    );
    await client.stop();
  });

  test.for(['desktop.toml', 'settings.toml', 'credentials.json', 'SAYWIRE_SERVER'])(
    '%s alone still names the server',
    async (place) => {
      const client = await open([place]).dictate(
        ['--stdout'],
        place === 'SAYWIRE_SERVER' ? { [place]: gateway.url } : {},
      );
      expect(client.stderr).toContain(gateway.url);
      await client.stop();
    },
  );
});
