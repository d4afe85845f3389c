import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { DeepgramClient } from '@deepgram/sdk';
import { needsPython } from '@saywire/testkit';
import OpenAI from 'openai';

const run = promisify(execFile);
const WYOMING = 'wyoming==1.11.0';

export const openAi = ({ url }, apiKey) => new OpenAI({ baseURL: `${url}/v1`, apiKey, maxRetries: 0 });
export const deepgram = ({ url }, apiKey) => new DeepgramClient({ baseUrl: url, apiKey, maxRetries: 0 });

export async function deepgramLive(gateway, key, query) {
  const socket = await deepgram(gateway, key).listen.v1.connect({
    model: 'nova-3',
    reconnectAttempts: 0,
    ...query,
  });
  const messages = [];
  socket.on('message', (message) => messages.push(message));
  const closed = new Promise((resolve) => socket.on('close', ({ code }) => resolve(code)));
  socket.connect();
  await socket.waitForOpen();
  return {
    socket,
    messages,
    closed,
    send(audio, bytes = 3001) {
      for (let at = 0; at < audio.length; at += bytes) socket.sendMedia(audio.subarray(at, at + bytes));
    },
    finish() {
      socket.sendCloseStream({ type: 'CloseStream' });
      return closed;
    },
  };
}

/** Runs wyoming_client.py with the official library. */
export async function wyomingClient(context, url, wavPath) {
  const python = await needsPython(context, WYOMING);
  const script = join(import.meta.dirname, 'wyoming_client.py');
  return JSON.parse((await run(python, [script, new URL(url).port, wavPath])).stdout);
}
