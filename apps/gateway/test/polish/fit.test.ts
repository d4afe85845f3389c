import { SaywireClient } from '@saywire/client';
import { startRelay } from '@saywire/testkit';
import { expect, test } from 'vitest';
import { speech, startFakeStt } from '../fake-stt-server.js';
import { startTestGateway } from '../harness.js';

const stt = await startFakeStt();
const gateway = await startTestGateway({ backends: { servers: [stt.url] } });
const user = await gateway.addUser();
const client = new SaywireClient({ url: gateway.url, apiKey: user.key });
const fitted = async (text, context, more = {}) =>
  (await client.polish({ mode: 'clean', text, context, ...more })).text;

test.for([
  ['Sounds good.', { beforeCursor: 'Can we move the meeting?' }, ' Sounds good.'],
  [
    'And the finance team.',
    { beforeCursor: 'Ask Mark', afterCursor: ' before Friday.' },
    ' and the finance team',
  ],
  ['Susan and her team.', { beforeCursor: 'Ask ', afterCursor: 'before Friday.' }, 'Susan and her team '],
  ['明天见。', { beforeCursor: '你好。', afterCursor: '再见。' }, '明天见。'],
  ['git status', { app: 'xterm', beforeCursor: 'me@host:~$ ', afterCursor: '' }, 'git status'],
])('fits %j to %j, and again changes nothing', async ([text, context, expected]) => {
  expect(await fitted(text, context)).toBe(expected);
  expect(await fitted(expected, context)).toBe(expected);
});

test('fits nothing in raw mode, or with that family switched off', async () => {
  const context = { beforeCursor: 'Ask Mark', afterCursor: ' today.' };
  expect(await fitted('And the team.', context, { mode: 'raw' })).toBe('And the team.');
  expect(await fitted('And the team.', context, { skipRules: ['cursor'] })).toBe('And the team.');
});

test('each take of a stream follows the one before, also across a broken connection', async () => {
  // The fake server hears "1x160", which the dictionary turns into a phrase.
  await user.call('POST', '/v1/dictionary/import', '1x160 => and the team\n2x160 => Susan knows');
  const said = (index) => speech([index, 160], [0, 80]);
  const relay = await startRelay(gateway.url);
  const stream = new SaywireClient({ url: relay.url, apiKey: user.key }).stream({
    polish: 'clean',
    context: { beforeCursor: 'Ask Mark', afterCursor: '' },
  });
  const texts = [];
  for (const index of [1, 2, 1]) {
    if (texts.length === 2) relay.cut(gateway.url);
    stream.write(said(index));
    texts.push((await stream.flush()).text);
  }
  expect(texts).toEqual([' and the team.', ' Susan knows.', ' And the team.']);
  expect(await stream.stop()).toMatchObject({ text: texts.join(''), keepsCase: false });
});
