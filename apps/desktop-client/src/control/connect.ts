import { request as httpRequest, type IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import { SaywireError } from '@saywire/protocol';
import { ControlClient, type Send } from './control-client.js';
import { controlSocketPath } from './socket-path.js';

const NOT_RUNNING = 'The desktop client is not running. Start it with "saywire dictate".';

/** Sends a request to the running core, whatever host its URL names. Rejects with `not_ready` if none runs. */
export function socketSend(env: NodeJS.ProcessEnv = process.env): Send {
  return async (request) => {
    const { pathname, search } = new URL(request.url);
    const body = Buffer.from(await request.arrayBuffer());
    const type = request.headers.get('content-type');
    const options = {
      socketPath: controlSocketPath(env),
      method: request.method,
      path: pathname + search,
      headers: { 'content-length': body.length, ...(type && { 'content-type': type }) },
      agent: false,
      signal: request.signal,
    };
    const reply = await new Promise<IncomingMessage>((resolve, reject) => {
      httpRequest(options, resolve)
        .on('error', (cause) => reject(new SaywireError('not_ready', NOT_RUNNING, { cause })))
        .end(body);
    });
    const headers = new Headers();
    for (const name of ['content-type', 'content-disposition', 'cache-control']) {
      if (reply.headers[name]) headers.set(name, String(reply.headers[name]));
    }
    const status = reply.statusCode!;
    if (status === 204) reply.resume();
    return new Response(status === 204 ? null : (Readable.toWeb(reply) as ReadableStream), {
      status,
      headers,
    });
  };
}

/** Nothing is opened until the first call. */
export const connectControl = (env: NodeJS.ProcessEnv = process.env): ControlClient =>
  new ControlClient(socketSend(env));

/** Undefined if no core runs. */
export async function runningClient(
  env: NodeJS.ProcessEnv = process.env,
): Promise<ControlClient | undefined> {
  const client = connectControl(env);
  try {
    await client.status();
    return client;
  } catch (error) {
    if (SaywireError.from(error).code === 'not_ready') return undefined;
    throw error;
  }
}
