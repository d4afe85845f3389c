import { decodeFile } from '@saywire/audio';
import { SaywireError, type ServerMessage, type StreamOptions } from '@saywire/protocol';
import type { OpenStream } from './speech-stream.js';

/** Decoding waits while the reader is this many messages behind. */
const MAX_UNREAD_MESSAGES = 1000;

/** Lets one side sleep until the other has changed something. */
class Signal {
  private wake: (() => void) | undefined;

  wait(): Promise<void> {
    return new Promise((resolve) => (this.wake = resolve));
  }

  notify(): void {
    this.wake?.();
  }
}

/**
 * Runs a file through a stream, and yields the stream's messages. It throws before the first of them if the
 * stream is refused or the file holds no audio. A file that breaks off gives its lines, then an `error` message.
 * `file` is a path, or opens audio that has been decoded already.
 */
export async function* fileMessages(
  open: OpenStream,
  file: string | (() => AsyncIterable<Uint8Array>),
  options: StreamOptions,
  signal: AbortSignal,
): AsyncGenerator<ServerMessage> {
  const unread: ServerMessage[] = [];
  const [toReader, toDecoder] = [new Signal(), new Signal()];
  const ended = new AbortController();
  let heardAudio = false;
  let answered = false;
  let decodeError: SaywireError | undefined;

  signal.throwIfAborted();
  const stream = open(
    { ...options, type: 'start', priority: 'file' },
    {
      send(message) {
        if (message.type === 'flushed') return stream.cancel();
        if (message.type !== 'error') unread.push(message);
        answered = true;
        toReader.notify();
      },
      onRoom: () => toDecoder.notify(),
      onEnd(error = decodeError) {
        if (error) unread.push({ type: 'error', ...error.toWire() });
        ended.abort(error ?? new SaywireError('cancelled', 'The request was cancelled.'));
        toReader.notify();
        toDecoder.notify();
      },
    },
  );
  const cancel = (): void => stream.cancel();
  signal.addEventListener('abort', cancel);

  const decoding = (async () => {
    try {
      const audio = typeof file === 'string' ? decodeFile(file, { signal: ended.signal }) : file();
      for await (const chunk of audio) {
        if (ended.signal.aborted) return;
        stream.write(chunk);
        heardAudio = true;
        toReader.notify();
        while (!ended.signal.aborted && (stream.isFull || unread.length > MAX_UNREAD_MESSAGES)) {
          await toDecoder.wait();
        }
      }
      heardAudio = true;
      stream.stop();
    } catch (error) {
      decodeError = SaywireError.from(error, 'bad_audio');
      stream.flush();
    }
  })();

  try {
    while (!heardAudio || !answered) {
      ended.signal.throwIfAborted();
      await toReader.wait();
    }
    while (unread.length > 0 || !ended.signal.aborted) {
      if (unread.length === 0) await toReader.wait();
      else yield unread.shift()!;
      toDecoder.notify();
    }
  } finally {
    signal.removeEventListener('abort', cancel);
    cancel();
    await decoding;
  }
}
