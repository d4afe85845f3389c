import { encodeWav } from '@saywire/audio';
import { SaywireError } from '@saywire/protocol';
import { z } from 'zod';
import { badReply, httpFailure, tooSlow, unreachable } from '../failures.js';
import { endpoint, type Account } from '../provider.js';

const REPLY_BYTES = 4 * 1024 ** 2;

/** OpenAI and Groq, Google, and ElevenLabs. */
const errorCodeSchema = z.union([
  z.object({ error: z.object({ code: z.string() }) }).transform(({ error }) => error.code),
  z.object({ error: z.object({ status: z.string() }) }).transform(({ error }) => error.status),
  z.object({ detail: z.object({ status: z.string() }) }).transform(({ detail }) => detail.status),
]);

export interface Post<Reply> {
  path: string;
  headers: Record<string, string>;
  body: FormData | string;
  reply: z.ZodType<Reply>;
  signal: AbortSignal;
}

async function readJson(account: Account, response: Response): Promise<unknown> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of response.body ?? []) {
    if ((bytes += chunk.length) > REPLY_BYTES) throw badReply(account);
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    return undefined;
  }
}

export async function post<Reply>(account: Account, request: Post<Reply>): Promise<Reply> {
  const { path, headers, body, reply, signal } = request;
  signal.throwIfAborted();
  const attempt = new AbortController();
  const abort = (): void => attempt.abort();
  const timer = setTimeout(abort, account.timeoutMs);
  signal.addEventListener('abort', abort);
  try {
    // Following a redirect would hand the key and the audio to an address that nobody configured.
    const options = { method: 'POST', headers, body, redirect: 'manual', signal: attempt.signal } as const;
    const response = await fetch(endpoint(account, path, 'http'), options);
    const json = await readJson(account, response);
    if (!response.ok) {
      const code = errorCodeSchema.safeParse(json).data;
      throw httpFailure(account, response.status, (name) => response.headers.get(name), code);
    }
    const parsed = reply.safeParse(json);
    if (!parsed.success) throw badReply(account);
    return parsed.data;
  } catch (error) {
    if (error instanceof SaywireError) throw error;
    throw attempt.signal.aborted ? tooSlow(account) : unreachable(account, error);
  } finally {
    clearTimeout(timer);
    signal.removeEventListener('abort', abort);
  }
}

/** A form with the line as a WAV file. A list repeats its field, and an empty value leaves it out. */
export function audioForm(pcm: Buffer, fields: Record<string, string | string[] | undefined>): FormData {
  const form = new FormData();
  for (const [name, values] of Object.entries(fields)) {
    for (const value of [values].flat()) if (value) form.append(name, value);
  }
  form.append('file', new Blob([encodeWav(pcm)], { type: 'audio/wav' }), 'line.wav');
  return form;
}
