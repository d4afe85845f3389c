import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '@saywire/testkit';
import { expect, test } from 'vitest';
import { HistoryStore } from './history-store.js';

const take = (text, app?) => ({ text, raw: text, mode: 'raw', app, durationMs: 1500 });
const daysAgo = (days) => new Date(Date.now() - days * 86_400_000);

function open() {
  const home = tempFolder();
  const files = () => readdirSync(join(home, 'history')).map((name) => join(home, 'history', name));
  const store = new HistoryStore(home, { enabled: true, retentionDays: 30 });
  const texts = async (query?) => (await store.search(query)).entries.map(({ text }) => text);
  return {
    store,
    files,
    texts,
    onDisk: () =>
      files()
        .map((file) => readFileSync(file, 'utf8'))
        .join(''),
  };
}

test('finds every word in any order, case or accent, newest first and by pages', async () => {
  const { store, texts } = open();
  await store.add(take('Café at noon', 'Slack'), daysAgo(2));
  await store.add(take('今天下午开会'));
  await store.add(take('Noon is 100% fine (.*)'));
  expect(await texts({ search: 'NOON cafe slack' })).toEqual(['Café at noon']);
  expect(await texts({ search: '下午' })).toEqual(['今天下午开会']);
  expect(await texts({ search: '.*' })).toEqual(['Noon is 100% fine (.*)']);
  expect(await store.search({ limit: 1, offset: 2 })).toMatchObject({
    total: 3,
    entries: [{ app: 'Slack' }],
  });
});

test('deletes from the disk what is too old, and stores nothing when it is off', async () => {
  const { store, texts, onDisk } = open();
  for (const days of [40, 30.001, 29.9, 0]) await store.add(take(`aged ${days}`), daysAgo(days));
  await store.prune();
  expect(onDisk()).not.toMatch(/aged (40|30)/);
  expect(await texts()).toEqual(['aged 0', 'aged 29.9']);
  await store.configure({ enabled: false, retentionDays: 1 });
  await store.add(take('private'));
  expect(onDisk()).not.toMatch(/private|aged 29/);
  await store.clear();
  expect(onDisk()).toBe('');
});

test("a line cut short costs only itself, and a newer version's lines are left alone", async () => {
  const { store, files, texts, onDisk } = open();
  const now = new Date();
  await store.add(take('one'), now);
  appendFileSync(files()[0], '\n{"version":2,"words":"newer"}\n{"version":1,"te');
  await store.add(take('two\nlines'), now);
  expect(await texts()).toEqual(['two\nlines', 'one']);
  await store.delete((await store.search()).entries[1].id);
  expect(onDisk()).toContain('newer');
  expect(await texts()).toEqual(['two\nlines']);
});

test('exports cells that a spreadsheet shows and never runs', async () => {
  const { store } = open();
  for (const text of ['=SUM(A1)', ' +1', '@cmd', '\t-2', 'Say "hi",\nthen go'])
    await store.add(take(text, '=app'));
  const csv = await store.csv();
  expect(csv.startsWith('\ufeff"time","app","mode","seconds","text","raw"\r\n')).toBe(true);
  for (const cell of [
    `"'=SUM(A1)"`,
    `"' +1"`,
    `"'@cmd"`,
    `"'\t-2"`,
    `"'=app"`,
    '1.5,"Say ""hi"",\nthen go"',
  ]) {
    expect(csv).toContain(cell);
  }
});
