import { SaywireClient } from '@saywire/client';
import { expect, test, vi } from 'vitest';
import { startTestGateway } from '../harness.js';
import { never, startMockLlm } from '../polish/mock-llm.js';

const [llm, spare] = [await startMockLlm(), await startMockLlm()];
const endpoints = { first: llm.endpoint(), spare: spare.endpoint({ cloud: true }) };
const gateway = await startTestGateway({ polish: { assistant: true, endpoints } });

const HELLO = { messages: [{ role: 'user', content: 'Hello' }] };
const NOTE = { name: 'take_note', description: 'Saves a note', parameters: { type: 'object' } };

async function userOf({ url, addUser }, options?) {
  const user = await addUser(options);
  const client = new SaywireClient({ url, apiKey: user.key });
  async function ask(request = HELLO, events = []) {
    for await (const event of client.assistant(request)) events.push(event);
    return events;
  }
  return { ...user, client, ask };
}

test('streams text before the LLM has finished, and drops the LLM when the user leaves', async () => {
  llm.answer = () => ({ chunks: [{ content: 'One moment.' }, never()] });
  const { client } = await userOf(gateway);
  for await (const event of client.assistant(HELLO)) {
    expect(event).toEqual({ type: 'text', text: 'One moment.' });
    break;
  }
  await vi.waitFor(() => expect(llm.dropped).toBe(1), { timeout: 60_000 });
});

test('carries a tool call out, and its result back in', async () => {
  const wire = { id: 'c1', type: 'function', function: { name: 'take_note', arguments: '{"text":"milk"}' } };
  llm.answer = () => ({ chunks: [{ tool_calls: [{ index: 0, ...wire }] }], finish: 'tool_calls' });
  const { ask } = await userOf(gateway);
  const [{ call }] = await ask({ ...HELLO, tools: [NOTE] });
  expect(call).toEqual({ id: 'c1', name: 'take_note', arguments: { text: 'milk' } });

  llm.answer = () => ({ chunks: [{ content: 'Noted.' }] });
  const turn = [
    { role: 'assistant', content: '', toolCalls: [call] },
    { role: 'tool', toolCallId: call.id, content: 'saved' },
  ];
  expect(await ask({ messages: [...HELLO.messages, ...turn], tools: [NOTE] })).toEqual([
    { type: 'text', text: 'Noted.' },
    { type: 'done', isComplete: true },
  ]);
  expect(llm.requests.at(-1).body).toMatchObject({
    stream: true,
    tools: [{ type: 'function', function: NOTE }],
    messages: [
      HELLO.messages[0],
      { tool_calls: [wire] },
      { role: 'tool', tool_call_id: 'c1', content: 'saved' },
    ],
  });
});

test('turns to the next endpoint only before the answer has begun, and only if the user may use it', async () => {
  spare.answer = () => ({ chunks: [{ content: 'Spare.' }] });
  llm.answer = () => ({ status: 400, body: {} });
  const { ask } = await userOf(gateway, { cloudAllowed: true });
  expect(await ask()).toContainEqual({ type: 'text', text: 'Spare.' });
  const homebound = await userOf(gateway, { cloudAllowed: false });
  await expect(homebound.ask()).rejects.toMatchObject({ code: 'provider_failed' });

  llm.answer = () => ({ chunks: [{ content: 'Half' }], finish: null });
  const events = [];
  await expect(ask(HELLO, events)).rejects.toMatchObject({ code: 'provider_failed' });
  expect(events).toEqual([{ type: 'text', text: 'Half' }]);
  expect(spare.requests).toHaveLength(1);
});

test('costs a polish call for an answer, and none for a failure', async () => {
  const { ask } = await userOf(gateway, { cloudAllowed: false, plan: { polishCallsPerMonth: 1 } });
  llm.answer = () => ({ status: 400, body: {} });
  await expect(ask()).rejects.toThrow('HTTP 400');
  llm.answer = () => ({ chunks: [{ content: 'Hi' }, { content: '!' }] });
  expect(await ask()).toHaveLength(3);
  await expect(ask()).rejects.toMatchObject({ code: 'quota_exceeded' });
});

test('says how to turn it on, or to set up an LLM', async () => {
  const off = await userOf(await startTestGateway({ polish: { endpoints } }));
  await expect(off.ask()).rejects.toThrow('saywire config set polish.assistant true');
  const bare = await userOf(await startTestGateway({ polish: { assistant: true } }));
  await expect(bare.ask()).rejects.toThrow('saywire polish setup');
});
