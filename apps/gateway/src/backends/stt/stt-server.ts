import { request as httpRequest, type ClientRequest, type IncomingMessage } from 'node:http';
import { pipeline, type Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { parseJson, SaywireError, wireErrorSchema, withoutLastSlash } from '@saywire/protocol';
import { z } from 'zod';
import type { BackendOutput, BackendStream, OwnStart } from '../backend.js';
import type { Appraisal, AppraisedBackend } from '../failover/tracked-backend.js';
import { ServerLoad } from './server-load.js';
import { tokenRefused, unreachable, type SttAddress } from './stt-address.js';
import { SttStream } from './stt-stream.js';

const QUERY_TIMEOUT_MS = 4000;

const refusalSchema = z.object({ error: wireErrorSchema });

export interface Posting {
  body: Readable;
  contentType: string;
  signal: AbortSignal;
}

/** A server that closed the connection after an early refusal would cut that off with the rest of the body. */
const postHeaders = ({ contentType }: Posting): Record<string, string> => ({
  'content-type': contentType,
  connection: 'keep-alive',
});

/** One of the gateway's own STT servers. */
export class SttServer implements AppraisedBackend {
  readonly load = new ServerLoad();
  private readonly address: SttAddress;

  constructor(
    readonly name: string,
    url: string,
    token: string | undefined,
  ) {
    this.address = {
      name,
      url: withoutLastSlash(url),
      headers: token ? { authorization: `Bearer ${token}` } : {},
    };
  }

  open({ wordsIfFree, ...asked }: OwnStart, output: BackendOutput): BackendStream {
    const { load } = this;
    const start = wordsIfFree ? { ...asked, words: true } : asked;
    const stream = new SttStream(this.address, start, {
      send: (message) => output.send(message),
      onRoom: () => output.onRoom(),
      onEnd(error) {
        load.ownStreams--;
        output.onEnd(error);
      },
    });
    load.ownStreams++;
    return stream;
  }

  isAt(url: string): boolean {
    return this.address.url === withoutLastSlash(url);
  }

  appraise(model: string | undefined): Appraisal {
    return this.load.appraise(model);
  }

  /** Node's http, since loading fetch would cost every gateway time and memory at its first probe. */
  async ask(path: string, posting?: Posting): Promise<{ status: number; body: string }> {
    const { address } = this;
    const request = address.url.startsWith('https:') ? (await import('node:https')).request : httpRequest;
    let outgoing: ClientRequest | undefined;
    try {
      const reply = await new Promise<IncomingMessage>((resolve, reject) => {
        const options = {
          method: posting ? 'POST' : 'GET',
          headers: { ...address.headers, ...(posting && postHeaders(posting)) },
          signal: posting?.signal ?? AbortSignal.timeout(QUERY_TIMEOUT_MS),
          agent: false,
        };
        outgoing = request(address.url + path, options, resolve).on('error', reject);
        if (posting) pipeline(posting.body, outgoing, () => {});
        else outgoing.end();
      });
      if (reply.statusCode === 401) throw tokenRefused(address);
      return { status: reply.statusCode!, body: await text(reply) };
    } catch (error) {
      throw error instanceof SaywireError
        ? error
        : unreachable(address, (error as NodeJS.ErrnoException).code);
    } finally {
      outgoing?.destroy();
    }
  }

  /** Throws the server's own error if it refuses. */
  async askJson<Schema extends z.ZodType>(
    path: string,
    schema: Schema,
    posting?: Posting,
  ): Promise<z.output<Schema>> {
    const { status, body } = await this.ask(path, posting);
    let json: unknown;
    try {
      json = parseJson(body);
    } catch {
      throw unreachable(this.address, `HTTP ${status}`);
    }
    const answer = schema.safeParse(json);
    if (answer.success) return answer.data;
    const refusal = refusalSchema.safeParse(json);
    throw refusal.success
      ? SaywireError.fromWire(refusal.data.error)
      : unreachable(this.address, `HTTP ${status}`);
  }
}
