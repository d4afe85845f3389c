import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { connect, createServer } from 'node:net';
import { json } from 'node:stream/consumers';

export const LLM_KEY = 'throwaway-llm-key';
export const SUMMARY = 'A short test was agreed.';

async function listen(server) {
  await once(server.unref().listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

function llmAnswer([{ content: instructions }, { content: material }]) {
  if (instructions.includes('minutes of a meeting')) {
    const [, line, text] = /^\[(\d+)\] (?:[^:\n]+: )?(.*)/m.exec(material);
    return { summary: SUMMARY, actions: [{ text, owner: null, lines: [Number(line)] }] };
  }
  const numbers = material.match(/(?<=^")\d+(?=":)/gm) ?? [];
  return Object.fromEntries(numbers.map((number) => [number, `Line ${number} in English.`]));
}

/** Summarises and translates for the holder of LLM_KEY, unless its `mood` is "refusing" or "silent". */
export async function startLlm() {
  const llm = { mood: 'willing', requests: 0 };
  const server = createHttpServer(async (request, response) => {
    const { messages } = await json(request);
    llm.requests++;
    if (llm.mood === 'silent') return;
    if (llm.mood === 'refusing' || request.headers.authorization !== `Bearer ${LLM_KEY}`)
      return response.writeHead(400).end('{}');
    const choice = { message: { content: JSON.stringify(llmAnswer(messages)) }, finish_reason: 'stop' };
    response
      .writeHead(200, { 'content-type': 'application/json' })
      .end(JSON.stringify({ choices: [choice] }));
  });
  return Object.assign(llm, { url: `${await listen(server)}/v1` });
}

/** Stands before a server. It passes on `allowed` more streams, and leaves the later ones unanswered. */
export async function startValve(serverUrl) {
  const valve = { allowed: Infinity };
  const server = createServer((client) => {
    client.unref().on('error', () => client.destroy());
    client.once('data', (first) => {
      if (first.includes('GET /v1/stream') && valve.allowed-- <= 0) return;
      const onward = connect(Number(new URL(serverUrl).port), '127.0.0.1').unref();
      onward.on('error', () => client.destroy()).write(first);
      client.pipe(onward).pipe(client);
    });
  });
  return Object.assign(valve, { url: await listen(server) });
}
