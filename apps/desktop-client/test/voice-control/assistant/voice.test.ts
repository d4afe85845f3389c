import { once } from 'node:events';
import { SaywireClient } from '@saywire/client';
import { SaywireError } from '@saywire/protocol';
import { eventually } from '@saywire/testkit';
import { expect, test, vi } from 'vitest';
import { never } from '../../../../gateway/test/polish/mock-llm.js';
import { NOTICING_MS } from '../../../src/voice-control/assistant/machine/step.js';
import { BUZZ, quiet } from '../hands-free/harness.js';
import { calls, llm, says, script, startAssistant } from './harness.js';

const speak = vi.spyOn(SaywireClient.prototype, 'speak').mockImplementation(async function* (text) {
  yield { text, pcm: BUZZ.slice() };
});

/** Everything that records hears the room. A sentence plays until it is stopped. */
async function startInRoom(settings = '') {
  const core = await startAssistant(settings);
  const [listeners, played] = [new Set(), []];
  Object.assign(core.capture, {
    record: (listener) => (listeners.add(listener), { stop: async () => void listeners.delete(listener) }),
    hear: (pcm) => listeners.forEach((listener) => listener.onAudio(new Uint8Array(pcm.buffer))),
    play: (_, signal) => (played.push(signal), once(signal, 'abort')),
  });
  const noticed = () => {
    const shownAtMs = Date.now();
    return eventually(() => expect(Date.now()).toBeGreaterThan(shownAtMs + NOTICING_MS));
  };
  const tap = () => [{ type: 'down', assistant: true }, { type: 'up' }].forEach(core.trigger.emit);
  return { ...core, listeners, played, noticed, tap };
}

test('takes a request while its key is held, and hands-free does not type it', async () => {
  const { trigger, hear, release, over, desktop, client, event, listeners } = await startInRoom();
  await client.listen({ on: true });
  trigger.emit({ type: 'down', assistant: true });
  hear('What time is it?');
  await release();
  expect(await over(1)).toMatchObject({ request: 'What time is it?', answer: 'Done.' });
  expect([desktop.inserted, desktop.notices.at(-1), listeners.size]).toEqual([
    [],
    { title: 'Assistant', body: 'Done.' },
    1,
  ]);

  trigger.emit({ type: 'down', assistant: true });
  hear('');
  await release();
  await event(({ message }) => message?.includes('heard no words'));
});

test('takes a request after the wake phrase, in one line or two, and leaves other lines to dictation', async () => {
  const { hear, speak, over, desktop, client, event } = await startInRoom();
  await client.listen({ on: true });
  hear('Hey, computer, what is 2 + 2?');
  expect((await over(1)).request).toBe('what is 2 + 2?');
  hear('Hey computer.');
  await event(({ type, hearing }) => type === 'assistant' && hearing === '');
  hear('And 3 + 3?');
  expect((await over(2)).request).toBe('And 3 + 3?');
  await speak('Confirm.');
  expect(desktop.texts()).toEqual(['Confirm. ']);
});

test('is confirmed by a tap or a word, unless the action is too long to be shown, and Esc refuses', async () => {
  const { ask, over, hear, desktop, client, trigger, noticed, tap } = await startInRoom();
  await client.listen({ on: true });
  const ways = {
    tap,
    word: () => hear('Confirm.'),
    ['long\n'.repeat(30)]: () => (tap(), trigger.emit({ type: 'escape' })),
  };
  for (const [text, reply] of Object.entries(ways)) {
    script(calls('send_text', { target: 'shell', text }));
    const { turn } = await ask();
    await noticed();
    reply();
    await over(turn);
  }
  expect(desktop.texts()).toEqual(['tap', 'word']);
});

test("speaks the first sentence in the user's voice while the LLM writes, until Esc or a key", async () => {
  const { client, played, trigger, over, tap } = await startInRoom(
    'assistant.voice = "en_gb-alba-medium"\nassistant.speed = 1.5\nassistant.stopsForVoice = false',
  );
  for (const stop of [() => trigger.emit({ type: 'escape' }), tap, () => client.start()]) {
    played.length = 0;
    script(says('**One** moment. The ', never()));
    await client.ask({ text: 'Talk', output: 'speak' });
    await eventually(() => expect(played.map(({ aborted }) => aborted)).toEqual([false]));
    await stop();
    expect(played[0].aborted).toBe(true);
  }
  expect(speak).toHaveBeenLastCalledWith(
    'One moment.',
    expect.objectContaining({ voice: 'en_gb-alba-medium', speed: 1.5 }),
  );
  expect((await over(1)).phase).toBe('cancelled');
  await client.cancelAssistant();
  await eventually(() => expect(llm.dropped).toBe(3));
});

test('cannot confirm or wake itself by its own voice', async () => {
  const { client, capture, hear, resting, stt, desktop } = await startInRoom();
  await client.listen({ on: true });
  capture.hear(quiet(1));
  capture.play = async () => hear('Confirm.');
  const streams = stt.starts.length;
  const call = calls('send_text', { target: 'shell', text: 'ls' });
  script({ ...call, chunks: [{ content: 'Confirm. ' }, ...call.chunks] });
  const waiting = await resting(await client.ask({ text: 'List', output: 'speak' }));
  expect([waiting.phase, stt.starts.length, desktop.inserted]).toEqual(['confirming', streams, []]);
});

test('still shows an answer that cannot be spoken', async () => {
  const { ask } = await startInRoom();
  speak.mockImplementationOnce(() => {
    throw new SaywireError('unsupported_option', 'Speech is off.');
  });
  const notes = ['The answer could not be spoken. Speech is off.'];
  expect(await ask('Talk', { output: 'speak' })).toMatchObject({ phase: 'done', answer: 'Done.', notes });
});
