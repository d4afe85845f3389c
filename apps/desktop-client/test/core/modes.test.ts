import { beforeEach, expect, test } from 'vitest';
import { startMockLlm, tidied } from '../../../gateway/test/polish/mock-llm.js';
import { speech, startTestCore, startTestServer } from '../core-harness.js';

const llm = await startMockLlm();
const server = await startTestServer({ polish: { endpoints: { mock: llm.endpoint() } } });
beforeEach(() => void (llm.answer = tidied));

async function saySentence(core) {
  const { take } = await core.client.start();
  core.capture.hear(speech([1, 400], [2, 400], [3, 400], [4, 400], [5, 400]));
  await core.client.stop();
  return core.ended(take);
}

test('the default mode is light with an LLM, and clean without', async () => {
  expect(await saySentence(await startTestCore({ server }))).toMatchObject({
    mode: 'light',
    raw: '1x400 2x400 3x400 4x400 5x400',
    text: '1x400 2x400 3x400 4x400 5x400.',
  });
  expect(await saySentence(await startTestCore())).toMatchObject({ mode: 'clean', notes: [] });
});

test("a key's mode beats the app's, which beats the setting, and the app's hint reaches the LLM", async () => {
  const core = await startTestCore({ server, settings: '[dictation]\nmode = "clean"' });
  core.desktop.focus = { window: { id: '1', app: 'mail' }, mode: 'formal', hint: 'British spelling' };
  expect(await saySentence(core)).toMatchObject({ mode: 'formal', raw: '1x400 2x400 3x400 4x400 5x400' });
  expect(llm.lastPrompt()).toContain('British spelling');
  core.trigger.emit({ type: 'down', mode: 'raw' });
  core.capture.hear(speech([6, 1600]));
  await core.release();
  expect(await core.ended(2)).toMatchObject({ mode: 'raw' });
});

test('a selection is rewritten only once its preview is confirmed', async () => {
  const core = await startTestCore({ server });
  llm.answer = () => 'Dear team, the plan has changed.';
  core.desktop.selection = 'hey all plan changed';
  await core.say(1, { mode: 'rewrite' });
  const { preview } = await core.event((event) => event.preview);
  expect(preview).toMatchObject({
    text: 'Dear team, the plan has changed.',
    replacing: 'hey all plan changed',
  });
  expect(await core.client.status()).toMatchObject({ state: 'confirming', preview });
  expect(core.desktop.inserted).toEqual([]);
  await core.client.confirm();
  await core.ended(1);
  expect(core.desktop.inserted).toMatchObject([{ text: preview.text, replacing: preview.replacing }]);
});

test('a preview that expires, a failed rewrite and a missing selection all leave the app alone', async () => {
  const core = await startTestCore({ server, settings: '[dictation]\nmode = "rewrite"\npreviewSeconds = 1' });
  expect(await core.dictate(1)).toMatchObject({
    type: 'error',
    message: expect.stringContaining('Select the text'),
  });
  core.desktop.selection = 'hey all plan changed';
  llm.answer = () => 'Dear team, the plan has changed.';
  expect(await core.dictate(2)).toMatchObject({ type: 'cancelled', reason: 'expired' });
  llm.answer = () => ({ status: 400, body: {} });
  expect(await core.dictate(3)).toMatchObject({ type: 'error', recovery: 'speak-again' });
  await core.client.confirm();
  expect([core.desktop.inserted, await core.client.keptTakes()]).toEqual([[], []]);
});

test('a template gets the clipboard only if it names it', async () => {
  const core = await startTestCore({
    server: await startTestServer({ polish: { endpoints: { mock: llm.endpoint() } } }),
  });
  const save = (name, template) =>
    core.client.gateway.request('PUT', `/v1/polish/templates/${name}`, { body: { template } });
  await save('réponse', 'Answer {clipboard} by saying {text}');
  await save('short', 'Shorten {text}');
  core.desktop.clipboard = 'the copied mail';
  llm.answer = () => 'Done, thank you.';
  await core.dictate(1, { mode: 'réponse' });
  expect(JSON.stringify(llm.requests.at(-1))).toContain('the copied mail');
  await core.dictate(2, { mode: 'short' });
  expect(JSON.stringify(llm.requests.at(-1))).not.toContain('the copied mail');
  expect(core.desktop.texts()).toEqual(['Done, thank you.', 'Done, thank you.']);
});
