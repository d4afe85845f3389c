import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { afterAll } from 'vitest';

const servers = [];
afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));

export const transcriptOf = (body) =>
  /<transcript>\n([^]*)\n<\/transcript>/.exec(body.messages.at(-1).content)?.[1];
export const tidied = (body) =>
  `${transcriptOf(body)
    .replace(/^./, (first) => first.toUpperCase())
    .replace(/\.$/, '')}.`;
export const never = () => new Promise(() => {});

/** A chunk may be a promise, which holds back the rest. With `finish: null` the stream stops short. */
async function stream(response, { chunks, finish = 'stop' }) {
  const send = (choice) => response.write(`data: ${JSON.stringify({ choices: [choice] })}\n\n`);
  response.writeHead(200, { 'content-type': 'text/event-stream' });
  for (const chunk of chunks) send({ delta: await chunk });
  if (finish) send({ delta: {}, finish_reason: finish });
  response.end(finish ? 'data: [DONE]\n\n' : '');
}

/**
 * A chat-completions service on loopback. `answer(body)` gives the content, `{content, finish}`, or
 * `{status, body}` for a refusal, or `{chunks, finish}` for a stream of deltas. It also lists `models`, as Ollama does.
 */
export async function startMockLlm(answer = tidied) {
  const mock = { answer, requests: [], models: [], dropped: 0 };
  const server = createServer(async (request, response) => {
    if (request.url === '/api/tags') return response.end(JSON.stringify({ models: mock.models }));
    if (request.url !== '/v1/chat/completions') return response.writeHead(404).end();
    const body = await json(request);
    mock.requests.push({ body, headers: request.headers });
    response.on('close', () => response.writableEnded || mock.dropped++);
    const reply = await mock.answer(body);
    if (reply.chunks) return stream(response, reply);
    const {
      status = 200,
      content = null,
      finish = 'stop',
      ...rest
    } = typeof reply === 'string' ? { content: reply } : reply;
    response.writeHead(status, { 'content-type': 'application/json' });
    response.end(JSON.stringify(rest.body ?? { choices: [{ message: { content }, finish_reason: finish }] }));
  }).listen(0, '127.0.0.1');
  servers.push(server);
  await once(server, 'listening');
  mock.url = `http://127.0.0.1:${server.address().port}`;
  mock.endpoint = (fields = {}) => ({ service: 'ollama', model: 'mock', url: `${mock.url}/v1`, ...fields });
  mock.lastPrompt = () => mock.requests.at(-1).body.messages.at(-1).content;
  return mock;
}
