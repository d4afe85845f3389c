import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { SaywireClient } from '../src/index.js';
import { areOpposed, mayMean, read } from '../src/intents/reading.js';
import { speech } from './fake-recogniser.js';
import { fakeServer, next } from './fake-server.js';

/** To this server all texts mean the same, so only the rules can tell them apart. */
function clientOf(options = {}) {
  const fetch = vi.fn(async (request) => {
    const { texts } = await request.json();
    return Response.json({ model: 'fake', vectors: texts.map(() => [1, 0]) });
  });
  return { fetch, client: new SaywireClient({ url: 'http://127.0.0.1', fetch, ...options }) };
}
const line = (text) => ({ id: '1', text, start: 0, duration: 1, speaker: null });

test.each([
  ['turn it on', 'Turn it off.'],
  ['turn on the lamp', 'Switch the lamp on the desk off'],
  ['pin the tab', 'Unpin the tab'],
  ['share my screen', 'Stop sharing my screen'],
  ['cancel the timer', 'Set a timer'],
  ['record the meeting', 'No recording of the meeting'],
  ['send the message', 'Message received'],
  ['make it louder', 'Turn it down'],
  ['turn it on', 'Please don’t turn it on'],
  ["don't save", 'Save'],
  ['turn it on', 'I turned it on'],
  ['lock the door', 'Is the door locked?'],
  ['go to slide two', 'Go to slide 3'],
  ['go to slide two', 'Go to slide fifteen'],
  ['stop', 'Stop by the shop on your way home tonight'],
])('%j is not meant by %j', (phrase, text) => expect(mayMean(read(text), read(phrase))).toBe(false));

test('no text is opposed to itself, and opposition goes both ways', () => {
  const word = fc.constantFrom('on', 'off', 'the', 'up', 'stop', 'pin', 'unpin', 'not', 'Please,', '2', '好');
  const reading = fc.array(word).map((words) => read(words.join(' ')));
  fc.assert(
    fc.property(
      reading,
      reading,
      (one, other) => mayMean(one, one) && areOpposed(one, other) === areOpposed(other, one),
    ),
  );
});

test('the same words, and what cannot be a command, are not sent to the server', async () => {
  const { client, fetch } = clientOf();
  const intents = client.intents();
  intents.on(['stop listening', 'go to sleep'], () => {});
  expect(await intents.match('Okay, go to sleep!')).toMatchObject({
    intent: 'stop listening',
    similarity: 1,
  });
  expect(await intents.match('We should go to sleep.')).toBeUndefined();
  expect(fetch).not.toHaveBeenCalled();
});

test('a line as close to a phrase as to its opposite fires neither', async () => {
  const intents = clientOf().client.intents();
  intents.on('lights on', () => {});
  const remove = intents.on('lights off', () => {});
  expect(await intents.match('Toggle lights')).toBeUndefined();
  remove();
  expect(await intents.match('Toggle lights')).toMatchObject({ intent: 'lights on' });
});

test('handlers run in the order of the lines, past a failed request and a handler that throws', async () => {
  const seen = [];
  const { client, fetch } = clientOf({ onListenerError: (error) => seen.push(error.message) });
  const intents = client.intents({
    onUnmatched: ({ text }) => seen.push(text),
    onError: ({ code }) => seen.push(code),
  });
  intents.on('start', ({ text }) => seen.push(`start by ${text}`));
  intents.on('stop', () => Promise.reject(new Error('thrown')));
  fetch.mockResolvedValueOnce(new Response('', { status: 502 }));
  for (const text of ['Launch', 'Begin', 'Stop', '', 'It rains', 'Start'])
    intents.onLineCompleted(line(text));
  await intents.settled();
  expect(seen).toEqual(['connection_failed', 'start by Begin', 'thrown', 'It rains', 'start by Start']);
});

async function midSecondLine(options = {}) {
  const server = await fakeServer();
  const { client } = clientOf({ url: server.url, ...options });
  const [stream, intents, fired] = [client.stream(), client.intents(), []];
  intents.on('anything', ({ text }) => fired.push(text));
  stream.addListener(intents);
  stream.write(speech([7, 160], [0, 160], [8, 100]));
  await next(stream, 'onLineUpdated');
  await vi.waitFor(() => expect(fired).toEqual(['7x160']), { timeout: 60_000 });
  return { server, stream, intents, fired };
}

test('each line fires once across a resume', async () => {
  const { server, stream, intents, fired } = await midSecondLine();
  server.connections[0].socket.terminate();
  stream.write(speech([8, 60]));
  await stream.stop();
  await intents.settled();
  expect(fired).toEqual(['7x160', '8x160']);
});

test('half a line that a failed stream leaves fires nothing', async () => {
  const { server, stream, intents, fired } = await midSecondLine({ reconnectForMs: 0 });
  await server.close();
  await expect(stream.stop()).rejects.toMatchObject({ transcript: { lines: { length: 2 } } });
  await intents.settled();
  expect(fired).toEqual(['7x160']);
});

test('refuses a bad threshold or phrase', () => {
  const { client } = clientOf();
  expect(() => client.intents({ threshold: 70 })).toThrow('at most 1');
  for (const phrases of ['?!', []])
    expect(() => client.intents().on(phrases, () => {})).toThrow('with words');
});
