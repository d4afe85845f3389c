import { once, type EventEmitter } from 'node:events';
import { LinePromiseChecker, parseServerMessage, type ServerMessage } from '@saywire/protocol';

/** A socket of the `ws` package. */
interface Socket extends EventEmitter {
  readonly readyState: number;
  readonly CLOSED: number;
  send(data: string | Uint8Array): void;
}

export interface RawStream {
  socket: Socket;
  messages: ServerMessage[];
  lines: LinePromiseChecker['completed'];
  /** Gives the close code. */
  closed: Promise<number>;
  ofType(type: string): ServerMessage[];
  say(type: string, fields?: object): void;
  write(pcm: ArrayBufferView, frameBytes?: number): void;
  /** Tries `find` after each message. It rejects if the socket closes first. */
  until<Found>(find: () => Found): Promise<Found>;
  /** The first message of that type, or the `count`th. */
  next(type: string, count?: number): Promise<ServerMessage | undefined>;
}

export const bytesOf = (pcm: ArrayBufferView): Buffer =>
  Buffer.from(pcm.buffer, pcm.byteOffset, pcm.byteLength);

/** Speaks the stream protocol without the SDK. Every message is checked against its schema and the line promises. */
export async function rawStream(socket: Socket, start: object | null): Promise<RawStream> {
  const checker = new LinePromiseChecker();
  const messages: ServerMessage[] = [];
  socket.on('message', (data) => {
    const message = parseServerMessage(String(data))!;
    checker.accept(message);
    messages.push(message);
    socket.emit('change');
  });
  const closed = new Promise<number>((resolve) => socket.on('close', resolve));
  socket.on('close', () => socket.emit('change'));
  await once(socket, 'open');
  socket.on('error', () => {});

  const stream: RawStream = {
    socket,
    messages,
    closed,
    lines: checker.completed,
    ofType: (type) => messages.filter((message) => message.type === type),
    say: (type, fields = {}) => socket.send(JSON.stringify({ type, ...fields })),
    write(pcm, frameBytes = 3200) {
      const bytes = bytesOf(pcm);
      for (let at = 0; at < bytes.length; at += frameBytes) socket.send(bytes.subarray(at, at + frameBytes));
    },
    async until(find) {
      for (;;) {
        const found = find();
        if (found) return found;
        if (socket.readyState === socket.CLOSED)
          throw new Error(`Closed after ${JSON.stringify(messages.at(-1))}`);
        await once(socket, 'change');
      }
    },
    next: (type, count = 1) => stream.until(() => stream.ofType(type)[count - 1]),
  };
  if (start) stream.say('start', start);
  return stream;
}
