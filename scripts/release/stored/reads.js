const OF_ADMIN = [
  'users',
  'team/keys',
  'plans',
  'invitations',
  'audit',
  'usage/all',
  'usage/all/daily?days=7',
  'team/retention',
  'team/dictionary',
  'team/dictionary/export',
];
const OF_USER = [
  ...['keys', 'usage', 'usage/daily?days=7', 'voices', 'polish/templates', 'dictionary', 'dictionary/export'],
  ...[
    'jobs',
    'jobs?state=failed',
    'notes',
    'notes?search=CAFE',
    'notes?search=%E4%B8%8B%E5%8D%88',
    'notes?search=welcome',
    'meetings',
  ],
];
const AUDIO = ['/audio', '/audio bytes=40-1039', '/audio bytes=-100'];
const OF_ITEM = {
  jobs: ['', '/transcript', '/transcript?partial=true'],
  notes: ['', ...AUDIO],
  meetings: ['', '/transcript', '/waveform', '/export', ...AUDIO],
};
const EXPORTS = ['markdown', 'srt', 'vtt', 'json', 'text&english=true'].map(
  (format) => `/export?format=${format}`,
);
const CURSORS = { jobs: 'before', notes: 'before', meetings: 'after' };

/** A request to each route that reads what is stored, for each item. */
export async function readRequests(gateway, { callers, items }) {
  const users = ['ada', 'bob', 'cy'];
  const read = (item, rest) => item.replace(' ', ' GET ') + rest;
  const pages = [];
  for (const [list, cursor] of Object.entries(CURSORS)) {
    const first = `ada GET /v1/${list}?limit=1`;
    pages.push(first, `${first}&${cursor}=${(await gateway.call(first)).next}`);
  }
  return [
    ...['owner', ...Object.keys(callers)].map((caller) => `${caller} GET /v1/me`),
    'speech-only GET /v1/notes',
    ...OF_ADMIN.map((path) => `owner GET /v1/${path}`),
    ...users.flatMap((user) => OF_USER.map((path) => `${user} GET /v1/${path}`)),
    ...pages,
    ...Object.values(items).flatMap((item) => OF_ITEM[item.split('/')[2]].map((rest) => read(item, rest))),
    ...['uploaded meeting', 'live meeting'].flatMap((name) => EXPORTS.map((rest) => read(items[name], rest))),
    // Not even an admin reads what is another's.
    ...['edited note', 'queued job', 'queued meeting'].map((name) =>
      read(items[name].replace('bob', 'ada'), ''),
    ),
    // Last, because each adds to the audit log.
    ...users.map((user) => `${user} GET /v1/me/data`),
  ];
}

/** Does what users would do about their stopped work, waits for all work to end, and gives the month's usage. */
export async function finishWork(gateway, { items }) {
  const post = (name, rest, body) => gateway.at(items[name], 'POST', rest, body);
  await gateway.call('owner PATCH /v1/users/cy', { plan: 'staff' });
  for (const name of ['note over quota', 'job over quota']) await post(name, '/retry');
  for (const name of ['meeting over quota', 'cancelled meeting']) await post(name, '/tasks/transcription');
  await post('meeting being recorded', '/finish', {});
  await post('meeting whose summary failed', '/tasks/summary');
  // A server may carry on with an interrupted summary, or say that it stopped.
  if ((await gateway.settled(items['meeting being summarised'])).tasks.summary)
    await post('meeting being summarised', '/tasks/summary');
  for (const item of Object.values(items)) await gateway.settled(item);
  const { usage } = await gateway.call('owner GET /v1/usage/all');
  return usage.map(({ user, audioSeconds, polishCalls }) => ({ user, audioSeconds, polishCalls }));
}
