import { Counter, Rate, Trend } from 'k6/metrics';
import { WebSocket, type ErrorEvent, type MessageEvent } from 'k6/websockets';
import type { StreamOptions } from '../../../packages/protocol/src/client-messages.ts';
import { LinePromiseChecker } from '../../../packages/protocol/src/line-promises.ts';
import type { ServerMessage } from '../../../packages/protocol/src/server-messages.ts';
import { BYTES_PER_SECOND } from './recording.ts';
import { authorization, EXPECTED, LANGUAGE, SERVER, setting } from './settings.ts';

const FRAME_MS = 100;
const FRAME_BYTES = (BYTES_PER_SECOND * FRAME_MS) / 1000;
const PATIENCE_MS = 60_000;

const releaseToText = new Trend('release_to_text', true);
const firstPartial = new Trend('first_partial', true);
const lineLag = new Trend('line_lag', true);
const succeeded = new Rate('streams_succeeded');
const brokenPromises = new Counter('broken_line_promises');
const failures = new Counter('stream_failures');

/** What every script that streams must meet. */
export const STREAM_THRESHOLDS = {
  streams_succeeded: ['rate>0.99'],
  broken_line_promises: ['count==0'],
  first_partial: [`p(95)<${setting('FIRST_PARTIAL_MS', 1500)}`],
};

export interface Speech {
  /** Repeated until `seconds` have passed. */
  pcm: Uint8Array;
  seconds: number;
  options: StreamOptions;
}

/** Sends speech at the pace of a microphone, stops, and resolves once the stream has ended in any way. */
export function speak({ pcm, seconds, options }: Speech): Promise<void> {
  const headers = authorization();
  const socket = new WebSocket(`${SERVER.replace(/^http/, 'ws')}/v1/stream`, null, { headers });
  const checker = new LinePromiseChecker();
  const totalBytes = 2 * Math.round((seconds * BYTES_PER_SECOND) / 2);
  let sentBytes = 0;
  let openedAt = 0;
  let stoppedAt = 0;
  /** Of the open line, until it has shown text. */
  let lineBeganAt: number | undefined;
  let pacer: ReturnType<typeof setInterval> | undefined;
  let ended = false;

  /** By the clock, so that a late timer does not slow the speaker down. */
  function sendWhatIsDue(): void {
    const dueBytes = Math.min(totalBytes, Math.floor((Date.now() - openedAt) / FRAME_MS) * FRAME_BYTES);
    while (sentBytes < dueBytes) {
      const from = sentBytes % pcm.length;
      const frame = pcm.slice(from, from + Math.min(FRAME_BYTES, dueBytes - sentBytes));
      socket.send(frame.buffer);
      sentBytes += frame.length;
    }
    if (sentBytes < totalBytes) return;
    clearInterval(pacer!);
    stoppedAt = Date.now();
    socket.send(JSON.stringify({ type: 'stop' }));
  }

  function measure(message: ServerMessage): void {
    const now = Date.now();
    if (message.type === 'line.started') lineBeganAt = openedAt + message.line.start * 1000;
    else if (message.type === 'line.updated' && message.line.text && lineBeganAt !== undefined) {
      firstPartial.add(now - lineBeganAt);
      lineBeganAt = undefined;
    } else if (message.type === 'line.completed') {
      lineLag.add(now - openedAt - (message.line.start + message.line.duration) * 1000);
    } else if (message.type === 'done') releaseToText.add(now - stoppedAt);
  }

  return new Promise((resolve) => {
    const deadline = setTimeout(() => end('no_answer'), seconds * 1000 + PATIENCE_MS);

    function end(failure?: string, detail = ''): void {
      if (ended) return;
      ended = true;
      clearTimeout(deadline);
      if (pacer !== undefined) clearInterval(pacer);
      succeeded.add(failure === undefined);
      brokenPromises.add(failure === 'broken_promise' ? 1 : 0);
      if (failure) {
        failures.add(1, { code: failure });
        console.warn(`A stream failed: ${failure} ${detail}`);
      }
      socket.close();
      resolve();
    }

    socket.addEventListener('open', () => {
      openedAt = Date.now();
      socket.send(JSON.stringify({ type: 'start', language: LANGUAGE, ...options }));
      pacer = setInterval(sendWhatIsDue, FRAME_MS / 4);
    });
    socket.addEventListener('message', (event) => {
      const message = JSON.parse((event as MessageEvent).data as string) as ServerMessage;
      try {
        checker.accept(message);
      } catch (error) {
        return end('broken_promise', String(error));
      }
      measure(message);
      if (message.type === 'error') end(message.code, `(request ${message.requestId})`);
      if (message.type === 'done')
        end(message.text.toLowerCase().includes(EXPECTED) ? undefined : 'wrong_text');
    });
    socket.addEventListener('error', (event) => end('connection_failed', (event as ErrorEvent).error));
    socket.addEventListener('close', () => end('connection_failed'));
  });
}
