import { createHash } from 'node:crypto';
import { PassThrough } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { BYTES_PER_SECOND, SaywireError } from '@saywire/protocol';
import type { WebSocket } from 'ws';
import type { Backend } from '../../backends/backend.js';
import { StreamDecoder } from '../audio/stream-decoder.js';
import { AwaitedStream } from '../awaited-stream.js';
import { LiveResults } from './live-results.js';
import type { Listening } from './query.js';

/** A little over the 10 s that Deepgram's clients plan for. */
const IDLE_MS = 12_000;
/** A decoder that has given nothing for this long is taken to have caught up. */
const DECODER_QUIET_MS = 250;
const UNREAD_BYTES = 16 * 1024 ** 2;
const CLOSE = { normal: 1000, badData: 1008, failure: 1011 };
const FINALIZE = Symbol('Finalize');

function controlType(text: string): unknown {
  try {
    return (JSON.parse(text) as { type?: unknown }).type;
  } catch {
    return undefined;
  }
}

/** One live `/v1/listen`. Its stream opens before the socket does, so that a refusal is an HTTP status. */
export class LiveSession {
  readonly stream: AwaitedStream;
  private readonly created = new Date().toISOString();
  private readonly hash = createHash('sha256');
  private readonly inbox = new PassThrough({ objectMode: true });
  private readonly results: LiveResults;
  private readonly decoder: StreamDecoder;
  private socket: WebSocket | undefined;
  private decodedBytes = 0;

  constructor(
    backend: Backend,
    listening: Listening,
    private readonly requestId: string,
  ) {
    this.results = new LiveResults(listening, this.requestId, (message) => this.send(message));
    this.stream = new AwaitedStream(backend, listening.options, (message) =>
      this.results.accept(message, performance.now()),
    );
    this.decoder = new StreamDecoder(listening.format, this.stream.signal);
  }

  async serve(socket: WebSocket): Promise<void> {
    this.socket = socket;
    const idle = setInterval(() => {
      if (socket.isPaused || this.inbox.writableEnded) return;
      const message = 'No audio or KeepAlive came in time. Send KeepAlive every 5 s while there is no audio.';
      this.stream.fail(new SaywireError('timeout', message));
    }, IDLE_MS);
    socket.on('error', () => {});
    socket.on('message', (data: Buffer, isBinary) => {
      idle.refresh();
      this.receive(data, isBinary);
    });
    this.inbox.on('drain', () => {
      idle.refresh();
      socket.resume();
    });
    this.pump().catch((error: unknown) => this.stream.fail(SaywireError.from(error)));

    const { done, error } = await this.stream.ended;
    clearInterval(idle);
    this.inbox.destroy();
    socket.resume();
    this.results.release(performance.now());
    if (error) return this.closeFor(error);
    this.send({
      type: 'Metadata',
      transaction_key: 'deprecated',
      request_id: this.requestId,
      sha256: this.hash.digest('hex'),
      created: this.created,
      duration: done.duration,
      channels: done.duration > 0 ? 1 : 0,
    });
    socket.close(CLOSE.normal);
  }

  private receive(data: Buffer, isBinary: boolean): void {
    if (!this.inbox.writable) return;
    // An empty frame is the old way to say CloseStream.
    const type = isBinary ? (data.length > 0 ? 'Audio' : 'CloseStream') : controlType(data.toString());
    if (type === 'CloseStream') this.inbox.end();
    else if (type === 'Finalize' || isBinary) {
      if (isBinary) this.hash.update(data);
      if (!this.inbox.write(isBinary ? data : FINALIZE)) this.socket!.pause();
    } else if (typeof type !== 'string') {
      this.sendError('SchemaError', 'Text frames are JSON with a "type". Send audio in binary frames.');
    }
  }

  private async *audio(): AsyncGenerator<Uint8Array, void> {
    for await (const item of this.inbox as AsyncIterable<Buffer | typeof FINALIZE>) {
      if (item !== FINALIZE) {
        yield item;
        continue;
      }
      for (let before = -1; this.decoder.lags && before !== this.decodedBytes;) {
        before = this.decodedBytes;
        await sleep(DECODER_QUIET_MS * (before === 0 ? 4 : 1));
      }
      this.results.expectFlush();
      await this.stream.flush();
    }
  }

  private async pump(): Promise<void> {
    for await (const pcm of this.decoder.decode(this.audio())) {
      this.decodedBytes += pcm.length;
      await this.stream.write(pcm);
      this.results.noteAudio(this.decodedBytes / BYTES_PER_SECOND, performance.now());
    }
    this.stream.stop();
  }

  private closeFor({ code, message, status }: SaywireError): void {
    const reason = code === 'bad_audio' ? 'DATA-0000' : code === 'timeout' ? 'NET-0001' : code;
    this.sendError(reason, message);
    this.socket!.close(status < 500 ? CLOSE.badData : CLOSE.failure, reason);
  }

  private sendError(variant: string, description: string): void {
    this.send({ type: 'Error', variant, description, message: description });
  }

  private send(message: object): void {
    if (!this.socket) return;
    if (this.socket.bufferedAmount > UNREAD_BYTES) this.socket.terminate();
    else this.socket.send(JSON.stringify(message));
  }
}
