import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readAnswer } from './conversation.js';

const TOOLS = ['note', 'focus'].map((name) => ({ name, description: '', parameters: {} }));

async function eventsOf(deltas, finish = 'stop') {
  const choices = [...deltas.map((delta) => ({ delta })), { finish_reason: finish }];
  async function* data() {
    for (const choice of choices) yield JSON.stringify({ choices: [choice] });
  }
  const events = [];
  for await (const event of readAnswer(data(), TOOLS)) events.push(event);
  return events;
}

const cutAnywhere = (text) =>
  fc.uniqueArray(fc.nat(text.length)).map((places) => {
    const ends = [...places.sort((a, b) => a - b), text.length];
    return ends.map((end, at) => text.slice(ends[at - 1] ?? 0, end));
  });

test.each([
  ['<think>a < b</think>\n\nIt is <b>.', 'It is <b>.'],
  ['<thin ice', '<thin ice'],
  ['<', '<'],
  ['<think>never closed', ''],
])('%j is shown as %j, wherever it is cut', (text, shown) =>
  fc.assert(
    fc.asyncProperty(cutAnywhere(text), async (pieces) => {
      const events = await eventsOf(pieces.map((content) => ({ content })));
      expect(events.map((event) => event.text ?? '').join('')).toBe(shown);
    }),
  ),
);

test('joins the fragments of a call, wherever they are cut', () =>
  fc.assert(
    fc.asyncProperty(cutAnywhere('{"text": "buy \\"milk\\""}'), async (pieces) => {
      const fragments = [
        { index: 0, id: 'a', function: { name: 'note' } },
        { index: 1, id: 'b', function: { name: 'focus' } },
        ...pieces.map((piece) => ({ index: 0, function: { arguments: piece } })),
      ];
      expect(
        await eventsOf(
          fragments.map((each) => ({ tool_calls: [each] })),
          'tool_calls',
        ),
      ).toEqual([
        { type: 'tool_call', call: { id: 'a', name: 'note', arguments: { text: 'buy "milk"' } } },
        { type: 'tool_call', call: { id: 'b', name: 'focus', arguments: {} } },
        { type: 'done', isComplete: true },
      ]);
    }),
  ));

const call = (name, json) => ({ tool_calls: [{ function: { name, arguments: json } }] });

test('tells apart whole calls that have neither number nor id', async () => {
  const [first, second] = await eventsOf([call('note', '{"a":1}'), call('note', '{"a":2}')]);
  expect([first.call.arguments, second.call.arguments]).toEqual([{ a: 1 }, { a: 2 }]);
  expect(first.call.id).not.toBe(second.call.id);
});

test('gives no call that is cut off, unknown or malformed', async () => {
  expect(await eventsOf([call('note', '{}')], 'length')).toEqual([{ type: 'done', isComplete: false }]);
  await expect(eventsOf([call('shell', '{}')])).rejects.toThrow('a tool that it was not given');
  await expect(eventsOf([call('note', '[1]')])).rejects.toThrow('not a JSON object');
  await expect(eventsOf([call('note', '{}')], null)).rejects.toThrow('whole chat completion');
});
