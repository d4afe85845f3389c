import { execFileSync, spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startVirtualMicrophone } from '../../../packages/testkit/dist/virtual-microphone.js';
import { until } from '../installation.js';
import { readPin, writePin } from '../pins.js';
import { answerOf } from './answers.js';
import { packHome, unpackHome } from './archive.js';
import { clockAt, TIMES } from './clock.js';
import { Gateway, startSpeech, STORES } from './gateway.js';
import { samplePcm } from './sample.js';
import { startLlm } from './stand-ins.js';

const settingsFor = (url) => `# Written by its owner.
[server]
url = "${url}"
mode = "hosted"

[dictation]
gesture = "toggle"
language = "en"
reconnectSeconds = 1

[handsFree]
pauseMs = 900

[sequences]
enabled = true

[assistant]
wakePhrase = "hey computer"

[hotkey]
enabled = false

[microphone]
cues = false
duck = false

[history]
enabled = true
retentionDays = 60
`;

const SEQUENCE = {
  version: 1,
  description: 'Ends a letter',
  steps: [
    { action: 'focus', title: 'Mail' },
    { action: 'type', text: 'Yours, Zoë' },
    { action: 'wait', ms: 200 },
    { action: 'key', keys: 'ctrl+enter' },
  ],
};

export function openDesktopFolder(release, installation) {
  unpackHome(release, 'desktop-folder', installation);
  Object.assign(installation.env, clockAt(TIMES.opened));
}

/** What the control API says of all that is stored. */
export async function desktopAnswers(client) {
  const read = async (path) => answerOf(await client.fetch(path));
  const answers = { settings: (await read('/v1/settings')).body.values };
  for (const path of [
    'history',
    'history?search=WELCOME',
    'history.csv',
    'kept',
    'targets',
    'sequences',
    'sequences/sign%20off',
  ])
    answers[path] = await read(`/v1/${path}`);
  // Why a step cannot be played here is about this computer.
  for (const step of answers['sequences/sign%20off'].body.steps) delete step.problem;
  for (const { id } of answers.kept.body.takes)
    answers[`kept/${id}/audio`] = await read(`/v1/kept/${id}/audio`);
  return answers;
}

async function dictateInto(maker, gateway, microphone) {
  const client = await maker.dictate(['--stdout'], { PULSE_SERVER: microphone.server });
  const status = async () => (await client.fetch('/v1/status')).json();
  async function take(mode, seconds, beforeStop) {
    await client.fetch('/v1/start', { method: 'POST', body: JSON.stringify({ mode }) });
    await until('the take to start', async () => (await status()).state === 'recording');
    await beforeStop?.();
    await microphone.say(new Int16Array(Uint8Array.from(samplePcm(seconds)).buffer));
    await client.fetch('/v1/stop', { method: 'POST' });
    await until('the take to end', async () => (await status()).state === 'idle');
  }
  await take('clean');
  await take('raw', 2);
  await take('clean', 2, () => gateway.stop('SIGKILL'));
  await until('the take to be kept', async () => (await status()).keptTakes === 1);
  await client.stop();
}

async function nameTarget(maker, elsewhere) {
  const tmux = (...args) => execFileSync('tmux', args, { env: elsewhere.env });
  tmux('new-session', '-d', '-s', 'work', 'cat', ';', 'select-pane', '-T', 'build');
  try {
    const { TMUX_TMPDIR } = elsewhere.env;
    await maker.run(['targets', 'name', 'build pane', '--pane', 'tmux:%0'], { variables: { TMUX_TMPDIR } });
  } finally {
    tmux('kill-server');
  }
}

/** Makes the folder of someone who dictates through the pinned team's gateway, so pin that first. */
export async function pinDesktop(release, install) {
  const [speech, server, maker, elsewhere, reader] = [
    await startSpeech(install()),
    install(),
    install(),
    install(),
    install(),
  ];
  STORES['data folder'](release, server);
  const gateway = await Gateway.open(release, server, {
    speechUrl: speech.url,
    llmUrl: (await startLlm()).url,
    concurrency: 0,
  });

  Object.assign(maker.env, clockAt(TIMES.made));
  writeFileSync(join(maker.home, 'desktop.toml'), settingsFor(gateway.url));
  await maker.run(['config', 'set', 'client.server', gateway.url]);
  const input = readPin(release, 'team').callers.ada.authorization.replace('Bearer ', '');
  await maker.run(['login', gateway.url, '--with-key'], { input });
  const file = join(elsewhere.home, 'sequence.json');
  writeFileSync(file, JSON.stringify(SEQUENCE));
  await maker.run(['sequences', 'save', 'sign off', '--file', file]);
  await nameTarget(maker, elsewhere);

  const children = [];
  const start = (program, args, env) =>
    children[children.push(spawn(program, args, { env, stdio: ['pipe', 'ignore', 'ignore'] })) - 1];
  try {
    await dictateInto(maker, gateway, await startVirtualMicrophone(elsewhere.home, start));
  } finally {
    for (const child of children) child.kill();
  }
  packHome(release, 'desktop-folder', maker);

  openDesktopFolder(release, reader);
  writePin(release, 'desktop-answers', await desktopAnswers(await reader.dictate(['--stdout'])));
}
