// Fills a release's gateway with a team's content. Items are named, so that a test can say which one it means.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { until } from '../installation.js';
import { clockAt, TIMES } from './clock.js';
import { Gateway, SERVICE_TOKEN } from './gateway.js';
import { samplePcm, sampleWav } from './sample.js';
import { LLM_KEY } from './stand-ins.js';

const SETTINGS = {
  'engine.model': 'whisper-tiny',
  'jobs.partSeconds': '2',
  'jobs.retentionDays': '30',
  'polish.endpoints.local': '{ service = "ollama", model = "stand-in", apiKeyEnv = "LOCAL_LLM_KEY" }',
};
const SECRETS = { LOCAL_LLM_KEY: LLM_KEY, SAYWIRE_SERVICE_TOKEN: SERVICE_TOKEN };

const ENGLISH = { language: 'en' };
const speaker = (index, name) => ({ id: `speaker-${index}`, index, name });
const line = (id, start, text, more) => ({
  id: String(id),
  start,
  duration: 1.5,
  text,
  speaker: null,
  ...more,
});
const FIRST_LINE = line(1, 0, 'Typed while live.', ENGLISH);
const FOREIGN_LINES = [
  line(1, 0, 'Grüß euch.', {
    language: 'de',
    speaker: speaker(0, 'Jörg'),
    words: [
      { text: 'Grüß', start: 0.1, end: 0.6, confidence: 0.9 },
      { text: 'euch.', start: 0.6, end: 1.2, confidence: 0.8 },
    ],
  }),
  line(2, 1.6, '今天下午开会。', { language: 'zh', speaker: speaker(1) }),
  line(4, 3.2, 'Ich schicke den "Bericht" <heute>.', { language: 'de', speaker: speaker(2) }),
  line(5, 4.8, 'Thanks, all.', ENGLISH),
];

function encode(format, ...flags) {
  const { path } = createRequire(import.meta.url)('@ffmpeg-installer/ffmpeg');
  return execFileSync(path, ['-v', 'error', '-i', '-', ...flags, '-f', format, '-'], { input: sampleWav() });
}

function form(fields, audio = sampleWav(), fileName = 'hello.wav') {
  const body = new FormData();
  for (const [name, value] of Object.entries(fields))
    body.set(name, typeof value === 'string' ? value : JSON.stringify(value));
  body.set('file', new Blob([audio]), fileName);
  return body;
}

class Team {
  callers = {};
  /** "CALLER PATH" by name. */
  items = {};

  async start(installation, time, options) {
    if (time) Object.assign(installation.env, clockAt(time));
    this.gateway = await Gateway.start(installation, { ...options, callers: this.callers });
    await until('speech', async () => (await this.gateway.fetch('nobody GET /readyz')).ok);
  }

  call = (...args) => this.gateway.call(...args);
  at = (name, ...args) => this.gateway.at(this.items[name], ...args);
  settled = (name, check) => this.gateway.settled(this.items[name], check);

  admit(caller, headers) {
    this.callers[caller] = this.gateway.callers[caller] = headers;
  }

  async addKey(caller, terms) {
    const made = await this.call('owner POST /v1/team/keys', terms);
    this.admit(caller, { authorization: `Bearer ${made.key}` });
    return made;
  }

  async add(name, caller, path, body, headers) {
    const { id } = await this.call(`${caller} POST ${path}`, body, headers);
    this.items[name] = `${caller} ${path.replace('written-', '').replace('/live', '')}/${id}`;
  }

  async addAndWait(name, ...rest) {
    await this.add(name, ...rest);
    await this.settled(name);
  }

  async task(name, kind, body) {
    await this.at(name, 'POST', `/tasks/${kind}`, body);
    await this.settled(name);
  }

  /** A live meeting whose audio came in three parts. */
  async record(name, caller, lines, options = ENGLISH) {
    await this.add(name, caller, '/v1/meetings/live', { title: name, ...options });
    const pcm = samplePcm();
    for (const [start, end] of [[0, 64_000], [64_000, 150_000], [150_000]])
      await this.at(name, 'POST', `/audio?offset=${start}`, pcm.subarray(start, end));
    await this.at(name, 'POST', '/lines', { lines });
  }
}

async function addAccounts(team) {
  const { call } = team;
  await call('owner PUT /v1/plans/staff', {
    audioSecondsPerMonth: 36_000,
    polishCallsPerMonth: 500,
    concurrentStreams: 20,
  });
  await call('owner PUT /v1/plans/trial', { audioSecondsPerMonth: 2, cloudAllowed: false });
  const users = [
    { name: 'ada', role: 'admin', plan: 'staff' },
    { name: 'bob', plan: 'staff', cloudAllowed: false },
    { name: 'cy', plan: 'trial' },
    { name: 'dee' },
  ];
  for (const user of users) {
    await call('owner POST /v1/users', user);
    await team.addKey(user.name, { user: user.name, name: 'laptop' });
  }
  await call('ada PATCH /v1/users/dee', { disabled: true });
  await team.addKey('speech-only', { user: 'bob', scopes: ['speech'], expiresInSeconds: 30 * 86_400 });
  await team.addKey('expired', { user: 'bob', expiresInSeconds: 3600 });
  const { id } = await team.addKey('revoked', { user: 'bob' });
  await call(`owner DELETE /v1/team/keys/${id}`);
  await call('owner PUT /v1/team/retention/meetings', { days: 365 });
  await call('owner PUT /v1/team/retention/notes', { days: 90 });
}

async function addSignIns(team) {
  await team.call('ada POST /v1/invitations', { name: 'eve', plan: 'staff' });
  const { fragment } = await team.call('bob POST /v1/me/links');
  const token = fragment.match(/[\w-]+$/)[0];
  const reply = await team.gateway.fetch('nobody POST /v1/sign-in/link', { client: 'browser', token });
  team.admit('browser', { cookie: reply.headers.get('set-cookie').split(';')[0] });
}

async function addPreferences({ call }) {
  await call('ada POST /v1/dictionary', { text: 'Kubernetes', note: 'the "cluster", that is' });
  await call('ada POST /v1/dictionary', { kind: 'replacement', text: 'say wire', replacement: 'Saywire' });
  await call('ada POST /v1/dictionary', {
    kind: 'snippet',
    text: 'my sign off',
    replacement: 'Yours,\nAda',
    enabled: false,
  });
  await call('ada POST /v1/team/dictionary', { text: '语音识别' });
  await call('ada PUT /v1/polish/templates/haiku', { template: 'Write this as a haiku: {{text}}' });
}

async function addFinishedWork(team, llm) {
  const shortId = { id: 'shopping', title: 'Shopping' };
  await team.add('written note', 'ada', '/v1/written-notes', {
    ...shortId,
    text: 'Café crème\n今天下午开会',
  });
  await team.add("another's note with the same id", 'bob', '/v1/written-notes', { ...shortId, text: 'Tea' });
  await team.addAndWait(
    'Opus note',
    'ada',
    '/v1/notes',
    form(
      { recordedAt: '2026-01-05T08:00:00+01:00' },
      encode('ogg', '-c:a', 'libopus', '-b:a', '16k'),
      'memo.ogg',
    ),
  );
  await team.addAndWait('edited note', 'bob', '/v1/notes', form(ENGLISH));
  await team.at('edited note', 'PATCH', '', { title: 'Mended', text: 'Rewritten by its owner.' });

  await team.addAndWait(
    'completed job',
    'ada',
    '/v1/jobs',
    form({ options: { ...ENGLISH, words: true, speakers: true } }),
    { 'idempotency-key': 'once' },
  );
  await team.addAndWait(
    'job with an unknown model',
    'bob',
    '/v1/jobs',
    form({ options: { model: 'no-such-model' } }),
  );
  await team.addAndWait('note over quota', 'cy', '/v1/notes', form(ENGLISH));
  await team.addAndWait('job over quota', 'cy', '/v1/jobs', form({ options: ENGLISH }));
  await team.addAndWait('meeting over quota', 'cy', '/v1/meetings', form({ options: ENGLISH }));

  await team.addAndWait(
    'uploaded meeting',
    'ada',
    '/v1/meetings',
    form({ options: ENGLISH }, encode('flac'), 'Kick-off.flac'),
  );
  const [first] = (await team.at('uploaded meeting', 'GET', '/transcript')).lines;
  await team.at('uploaded meeting', 'POST', `/speakers/${first.speaker.id}/voice`, { name: 'Ada' });
  await team.at('uploaded meeting', 'PATCH', `/lines/${first.id}`, { text: 'Hello, and a warm welcome.' });
  await team.task('uploaded meeting', 'translation', { method: 'speech', model: 'whisper-tiny' });
  await team.task('uploaded meeting', 'summary');

  await team.record('live meeting', 'ada', FOREIGN_LINES, {});
  await team.at('live meeting', 'POST', '/finish', { complete: true });
  await team.at('live meeting', 'PATCH', '', { title: "Jörg's 周会" });
  await team.at('live meeting', 'PATCH', '/speakers/speaker-1', { name: '小明' });
  await team.at('live meeting', 'POST', '/speakers/speaker-2/merge', { into: 'speaker-0' });
  await team.at('live meeting', 'PATCH', '/lines/5', { speakerId: 'speaker-1' });
  await team.task('live meeting', 'translation', { method: 'llm' });
  await team.task('live meeting', 'summary');

  await team.add('empty meeting', 'bob', '/v1/meetings/live', {});
  await team.at('empty meeting', 'POST', '/finish', { complete: true });

  llm.mood = 'refusing';
  await team.record('meeting whose summary failed', 'bob', [FIRST_LINE]);
  await team.at('meeting whose summary failed', 'POST', '/finish', {
    complete: true,
    speakerWarning: 'No speaker models.',
  });
  await team.task('meeting whose summary failed', 'summary');
  llm.mood = 'willing';
}

/** Work that is under way when the gateway is killed. The valve keeps each from getting further. */
async function addUnfinishedWork(team, llm, valve) {
  const isDecoded = ({ duration }) => duration !== null;
  for (const name of ['cancelled job', 'half-done job']) {
    valve.allowed = 1;
    await team.add(name, 'ada', '/v1/jobs', form({ options: ENGLISH }));
    await until(name, async () => (await team.at(name, 'GET', '/transcript?partial=true')).text);
    if (name === 'cancelled job') await team.at(name, 'POST', '/cancel');
  }
  await team.add('cancelled meeting', 'bob', '/v1/meetings', form({ options: ENGLISH }));
  await team.at('cancelled meeting', 'DELETE', '/tasks/transcription');
  await team.settled('cancelled meeting');

  await team.add('note being transcribed', 'bob', '/v1/notes', form(ENGLISH));
  await team.settled('note being transcribed', isDecoded);
  await team.add('meeting being imported', 'ada', '/v1/meetings', form({ options: ENGLISH }));
  await team.record('meeting being recorded', 'bob', [FIRST_LINE]);
  await team.record('meeting whose rest is being transcribed', 'bob', [FIRST_LINE]);
  await team.at('meeting whose rest is being transcribed', 'POST', '/finish', {});
  await team.record('meeting being translated', 'bob', [{ ...FIRST_LINE, duration: 6 }]);
  await team.at('meeting being translated', 'POST', '/finish', { complete: true });
  await team.at('meeting being translated', 'POST', '/tasks/translation', {
    method: 'speech',
    model: 'whisper-tiny',
  });

  await team.record('meeting being summarised', 'ada', [FIRST_LINE]);
  await team.at('meeting being summarised', 'POST', '/finish', { complete: true });
  const asked = llm.requests;
  llm.mood = 'silent';
  await team.at('meeting being summarised', 'POST', '/tasks/summary');
  await until('the LLM to be asked', () => llm.requests > asked);
  llm.mood = 'willing';
}

/** Leaves the installation as a killed server does, and gives `{ callers, items }`. */
export async function makeTeam(installation, llm, valve) {
  for (const [key, value] of Object.entries(SETTINGS)) await installation.run(['config', 'set', key, value]);
  for (const [name, input] of Object.entries(SECRETS))
    await installation.run(['config', 'set', name], { input });
  const team = new Team();
  const services = { speechUrl: valve.url, llmUrl: llm.url };

  await team.start(installation, TIMES.earlier, services);
  await addAccounts(team);
  await addPreferences(team);
  await team.addAndWait('recorded note', 'ada', '/v1/notes', form({ ...ENGLISH, title: 'Last month' }));
  await team.gateway.stop();

  await team.start(installation, TIMES.made, { ...services, concurrency: 32 });
  await addSignIns(team);
  await addFinishedWork(team, llm);
  await addUnfinishedWork(team, llm, valve);
  await team.gateway.stop('SIGKILL');

  await team.start(installation, undefined, { ...services, concurrency: 0 });
  await team.add('queued job', 'bob', '/v1/jobs', form({ options: ENGLISH }));
  await team.add('queued note', 'ada', '/v1/notes', form(ENGLISH));
  await team.add('queued meeting', 'bob', '/v1/meetings', form({ options: { ...ENGLISH, speakers: false } }));
  await team.add('job cancelled in the queue', 'bob', '/v1/jobs', form({}));
  await team.at('job cancelled in the queue', 'POST', '/cancel');
  await team.gateway.stop('SIGKILL');
  return { callers: team.callers, items: team.items };
}
