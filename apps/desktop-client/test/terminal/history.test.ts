import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '@saywire/testkit';
import { expect, test } from 'vitest';
import { KeptTakes } from '../../src/dictation/kept-takes.js';
import { HistoryStore } from '../../src/history/history-store.js';
import { followLog } from '../../src/logs/follow-log.js';
import { logFile, openLog } from '../../src/logs/log-file.js';
import { desktopFolder } from '../../src/platform/desktop-folder.js';
import { speech, startTestCore } from '../core-harness.js';
import { newMachine } from './machine.js';

test('the history is searched, exported and deleted with no client running', async () => {
  const { run, json, env, home } = newMachine();
  const store = new HistoryStore(desktopFolder(env), { enabled: true, retentionDays: 30 });
  for (const text of ['Café at nine', '=1+1 \x1b[2J'])
    await store.add({ text, raw: `um ${text}`, mode: 'clean', durationMs: 900 });

  expect((await run('history')).stdout).toMatch(
    /^ID +TIME +APP +TEXT\n.*=1\+1 \ufffd\[2J\n.*Café at nine\n$/,
  );
  const { entries } = await json('history search CAFE nine');
  expect(entries).toMatchObject([{ text: 'Café at nine' }]);
  expect((await run(`history show ${entries[0].id} --raw`)).stdout).toBe('um Café at nine\n');
  expect((await run('history export')).stdout).toMatch(/^\ufeff"time",.*\r\n.*"'=1\+1/);
  await run('history export out.csv --search nine');
  expect(await run('history export out.csv')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('exists'),
  });
  expect(readFileSync(join(home, 'out.csv'), 'utf8')).not.toContain('=1+1');

  expect(await run('history insert last')).toMatchObject({
    code: 3,
    stderr: expect.stringContaining('saywire dictate'),
  });
  expect((await run('history delete last nothing')).code).toBe(2);
  expect((await run('history delete last')).code).toBe(0);
  expect((await store.search()).entries).toEqual(entries);
});

test('a running client inserts a take again, and retries a kept one', async () => {
  const core = await startTestCore();
  const { run, json, home } = newMachine(core.env.SAYWIRE_HOME);
  await core.dictate(7);
  expect(await json('history insert last --pane tmux:%3')).toMatchObject({
    text: '7x1600',
    delivery: 'pane',
  });
  expect(core.desktop.inserted[1]).toMatchObject({ text: '7x1600', target: { pane: 'tmux:%3' } });

  const audio = new Uint8Array(speech([8, 1600]).buffer);
  const id = await new KeptTakes(desktopFolder(core.env)).add(
    { text: '', reason: 'The server was down.' },
    audio,
  );
  expect((await run('history kept')).stdout).toMatch(new RegExp(`${id}.*The server was down`));
  await run('history save last');
  expect(readFileSync(join(home, `take-${id}.wav`)).subarray(44)).toEqual(Buffer.from(audio));
  expect(await run('history retry last --copy')).toMatchObject({ code: 0, stdout: '8x1600\n' });
  expect(core.desktop.clipboard).toBe('8x1600');
  await eventually(async () => expect(await core.client.keptTakes()).toEqual([]));
});

test('logs shows the last entries, and follows new ones', async () => {
  const { spawn, env } = newMachine();
  const log = openLog(desktopFolder(env), { level: 'info' });
  log.info('too old');
  log.warn({ take: 3 }, 'shown');
  const following = await spawn('logs -n 1 --follow');
  await eventually(() => expect(following.output.stdout).toContain('WARN  shown take=3\n'));
  log.info('new');
  await eventually(() => expect(following.output.stdout).toMatch(/^.*shown.*\n.*new\n$/));
  expect((await following.stop()).code).toBe(0);
});

test('following gives each line once, across rotation and from before the file exists', async () => {
  const folder = desktopFolder(newMachine().env);
  const seen = [];
  const stop = followLog(logFile(folder), (line) => seen.push(JSON.parse(line).msg));
  const log = openLog(folder, { level: 'info', maxFileBytes: 500 });
  const written = [];
  for (let round = 0; round < 8; round++) {
    for (const message of [`é ${round}`, `字 ${round}`]) {
      log.info(message);
      written.push(message);
    }
    await eventually(() => expect(seen).toEqual(written));
  }
  stop();
  expect(readFileSync(logFile(folder, 2), 'utf8')).not.toBe('');
});
