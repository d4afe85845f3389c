import { expect, test } from 'vitest';
import { ChatEndpoint } from '../../src/polish/llm/chat-endpoint.js';
import { eventually } from '../fake-stt-server.js';
import { startTestGateway } from '../harness.js';
import { never, startMockLlm, tidied } from './mock-llm.js';

const TEXT = 'We ship the build today.';
const polish = async (user, more = {}) =>
  (await user.call('POST', '/v1/polish', { mode: 'light', text: TEXT, ...more })).body;
const start = (settings) =>
  startTestGateway({ polish: { deadlineMs: 60_000, ...settings } }, { secrets: { KEY: 'secret' } });

test('rules choose by mode, plan and length, and no cloud is reached without leave', async () => {
  const [own, cloud] = [await startMockLlm(), await startMockLlm()];
  const gateway = await start({
    endpoints: {
      own: own.endpoint(),
      cloud: cloud.endpoint({ service: 'openai', apiKeyEnv: 'KEY', vision: true }),
    },
    rules: [
      { plans: ['plan of free'], endpoints: [] },
      { modes: ['formal'], endpoints: ['cloud'] },
      { minWords: 7, endpoints: ['cloud', 'own'] },
    ],
  });
  const [user, free, kept] = [
    await gateway.addUser(),
    await gateway.addUser({ name: 'free', plan: {} }),
    await gateway.addUser({ plan: { cloudAllowed: false } }),
  ];
  const served = async (...call) => {
    const { llm, fallback } = await polish(...call);
    return llm?.endpoint ?? fallback.reason;
  };
  const long = { text: `${TEXT} after lunch` };
  expect([await served(kept, long), await served(kept, { mode: 'formal' }), await served(free)]).toEqual([
    'own',
    'cloud_forbidden',
    'no_endpoint',
  ]);
  expect(cloud.requests).toEqual([]);
  expect([await served(user), await served(user, long), await served(user, { mode: 'formal' })]).toEqual([
    'own',
    'cloud',
    'cloud',
  ]);
  expect([own.requests[0].headers.authorization, cloud.requests[0].headers.authorization]).toEqual([
    undefined,
    'Bearer secret',
  ]);

  const context = { screenshot: 'data:image/png;base64,AAAA' };
  cloud.answer = () => ({ status: 400 });
  expect(await served(user, { ...long, context })).toBe('own');
  expect(cloud.lastPrompt()[0]).toEqual({ type: 'image_url', image_url: { url: context.screenshot } });
  expect(JSON.stringify(own.requests)).not.toContain('base64');
});

test('an endpoint that keeps failing is passed over, and used again once it has recovered', async () => {
  const [first, second] = [await startMockLlm(() => ({ status: 503 })), await startMockLlm()];
  const endpoints = { first: first.endpoint(), second: second.endpoint() };
  const patient = await (await start({ endpoints, restMs: 600_000 })).addUser();
  for (let call = 0; call < 5; call++) expect((await polish(patient)).llm.endpoint).toBe('second');
  expect(first.requests).toHaveLength(3);

  const eager = await (await start({ endpoints, restMs: 1 })).addUser();
  for (let call = 0; call < 3; call++) await polish(eager);
  first.answer = tidied;
  await eventually(async () => expect((await polish(eager)).llm.endpoint).toBe('first'));
});

test('a hanging endpoint is left in time for the next, or for the cleaned text', async () => {
  const [slow, quick] = [await startMockLlm(never), await startMockLlm()];
  const endpoints = { slow: slow.endpoint({ timeoutMs: 50 }), quick: quick.endpoint() };
  const user = await (
    await start({ endpoints, rules: [{ modes: ['formal'], endpoints: ['slow'], deadlineMs: 50 }] })
  ).addUser();
  expect((await polish(user)).llm.endpoint).toBe('quick');
  expect(await polish(user, { mode: 'formal' })).toMatchObject({
    text: TEXT,
    fallback: { reason: 'timeout' },
  });
});

test('a passing failure is tried once more, and a refusal is not quoted', async () => {
  const llm = await startMockLlm((body) => (llm.requests.length === 1 ? { status: 429 } : tidied(body)));
  const user = await (await start({ endpoints: { only: llm.endpoint() } })).addUser();
  expect((await polish(user)).mode).toBe('light');
  llm.answer = () => ({ status: 401, body: { error: { message: 'Wrong key sk-123' } } });
  expect((await polish(user)).fallback.message).toBe('The LLM "only" answered with HTTP 401. Check its key.');
});

const CHAT = { messages: [{ role: 'user', content: 'Hi' }], maxTokens: 10 };
const endpointOf = (settings) => new ChatEndpoint('llm', settings, () => 'key');
const fieldsOf = ({ body: { model, messages, ...fields } }) => fields;
const cap = expect.any(Number);
const noThinking = { chat_template_kwargs: { enable_thinking: false } };

test.each([
  ['ollama', { max_tokens: cap, temperature: 0, reasoning_effort: 'none' }],
  ['llama.cpp', { max_tokens: cap, temperature: 0, ...noThinking }],
  ['vllm', { max_completion_tokens: cap, temperature: 0, ...noThinking }],
  ['openai', { max_completion_tokens: cap, temperature: 0, reasoning_effort: 'none' }],
  ['groq', { max_completion_tokens: cap, temperature: 0, reasoning_effort: 'none' }],
  ['ark', { max_tokens: cap, temperature: 0, thinking: { type: 'disabled' } }],
  ['anthropic', { max_tokens: cap, temperature: 0, thinking: { type: 'disabled' } }],
  ['gemini', { max_tokens: cap, reasoning_effort: 'none' }],
])('%s is asked in its own dialect', async (service, fields) => {
  const llm = await startMockLlm(() => 'Hello');
  await endpointOf(llm.endpoint({ service })).complete(CHAT, new AbortController().signal);
  expect(fieldsOf(llm.requests[0])).toEqual(fields);
});

test('a field that is refused is renamed, changed or dropped, and that is remembered', async () => {
  const llm = await startMockLlm((body) => {
    const refuse = (error) => ({ status: 400, body: [{ error }] });
    if (body.max_tokens) return refuse({ message: "Use 'max_completion_tokens', not 'max_tokens'." });
    if ('temperature' in body) return refuse({ param: 'temperature', message: 'Unsupported value.' });
    return body.reasoning_effort === 'none' ? refuse({ message: 'Bad reasoning_effort.' }) : 'Hello';
  });
  const endpoint = endpointOf(llm.endpoint());
  for (const requests of [4, 5]) {
    expect(await endpoint.complete(CHAT, new AbortController().signal)).toEqual({
      text: 'Hello',
      isComplete: true,
    });
    expect(llm.requests).toHaveLength(requests);
  }
  expect(fieldsOf(llm.requests[4])).toEqual({ max_completion_tokens: 10, reasoning_effort: 'low' });
});

test.each([
  [{ url: 'http://10.0.0.5:11434' }, false],
  [{ url: 'http://ollama:11434' }, false],
  [{ url: 'https://10.example.com/v1' }, true],
  [{ url: 'https://llm.example.com/v1', cloud: false }, false],
  [{ model: 'gpt-oss:120b-cloud' }, true],
  [{ service: 'groq', url: 'http://proxy/v1' }, true],
])('%j counts as cloud: %s', (settings, isCloud) => {
  expect(endpointOf({ service: 'ollama', model: 'm', ...settings }).isCloud).toBe(isCloud);
});

test('a missing key or a misspelt endpoint stops the start, by name', async () => {
  await expect(start({ endpoints: { a: { service: 'groq', model: 'm' } } })).rejects.toThrow('GROQ_API_KEY');
  await expect(start({ rules: [{ endpoints: ['olama'] }] })).rejects.toThrow('"olama"');
});
