import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually, tempFolder } from '@saywire/testkit';
import { afterAll } from 'vitest';
import { speech, startFakeStt } from '../../gateway/test/fake-stt-server.js';
import { startTestGateway } from '../../gateway/test/harness.js';
import { connectControl } from '../src/control/connect.js';
import { serveCore } from '../src/core/serve-core.js';
import { fakeCapture, fakeDesktop, fakeInput, fakeTrigger } from './fake-parts.js';

export { speech };

const running = [];
afterAll(() => Promise.all(running.map((core) => core.close())));

/** A real gateway with a user, before a recogniser that hears `speech([7, 1600])` as "7x1600". */
export async function startTestServer(settings = {}) {
  const stt = await startFakeStt();
  const gateway = await startTestGateway({ backends: { servers: [stt.url] }, ...settings });
  const user = await gateway.addUser();
  return { stt, gateway, user, url: gateway.url, apiKey: user.key };
}

let sharedServer;

/**
 * The real core and control socket on fake keys, microphone and windows. `settings` is the text of desktop.toml.
 * Pass an earlier core's `env` to restart it. `access` is what it finds as its server, and may be changed.
 * `realParts` take the place of fakes.
 */
export async function startTestCore({
  settings,
  server,
  env = { SAYWIRE_HOME: tempFolder() },
  realParts = {},
  ...options
} = {}) {
  server ??= await (sharedServer ??= startTestServer());
  if (settings !== undefined) writeFileSync(join(env.SAYWIRE_HOME, 'desktop.toml'), settings);
  const access = { url: server.url, apiKey: server.apiKey };
  const parts = {
    trigger: fakeTrigger(),
    capture: fakeCapture(),
    desktop: fakeDesktop(),
    input: fakeInput(),
    ...realParts,
  };
  const core = await serveCore(() => ({ ...parts, findServer: async () => ({ ...access }) }), {
    env,
    ...options,
  });
  running.push(core);

  const client = connectControl(env);
  const events = [];
  const subscription = await client.events();
  void (async () => {
    for await (const event of subscription) events.push(event);
  })();
  const event = (matches) =>
    eventually(() => {
      const found = events.find(matches);
      if (!found) throw new Error(`No such event among ${JSON.stringify(events.slice(-5))}`);
      return found;
    });
  const ended = (take) => event((each) => each.take === take && /completed|cancelled|error/.test(each.type));

  /** Records "WORDx1600" through the control API, and gives the take's number. */
  async function say(word, takeOptions = {}) {
    const { take } = await client.start(takeOptions);
    parts.capture.hear(speech([word, 1600]));
    await client.stop();
    return take;
  }

  /** Releases the key after a press that is too long to be a tap. */
  async function release() {
    await sleep(450);
    parts.trigger.emit({ type: 'up' });
  }

  const dictate = async (word, takeOptions?) => ended(await say(word, takeOptions));
  return { ...core, ...parts, client, env, server, access, events, event, ended, say, release, dictate };
}
