import { randomUUID } from 'node:crypto';
import { normalise, TakeSocket, type Contender } from '@saywire/measure';
import { SaywireError, secondsToSamples } from '@saywire/protocol';
import { z } from 'zod';
import type { Entrant } from '../entrant.js';
import { preparePeers } from './environment.js';
import { startSocketPeer } from './socket-peer.js';

const messageSchema = z.object({
  status: z.string().optional(),
  message: z.unknown().optional(),
  segments: z.array(z.object({ text: z.string() })).optional(),
});

const FRAME_MS = 100;
const SILENT_FRAME = new Int16Array(secondsToSamples(FRAME_MS / 1000));
const MIN_QUIET_MS = 3000;
/** Short of the driver's patience: a server too slow to repeat itself keeps the time of its last change. */
const LONGEST_WATCH_MS = 25_000;

/**
 * WhisperLive has no flush, and closes without a last decode. So after release it is fed silence, and
 * timed to its last change of words; the time that it takes to be sure of that is not counted.
 */
function whisperLiveContender(url: string): Contender {
  return {
    async connect({ language, onText, signal }) {
      let isReady = false;
      const final = { text: '', atMs: 0 };
      let resultAtMs = 0;
      let slowestPassMs = 0;
      let results = 0;
      const socket = new TakeSocket(url, {
        signal,
        onMessage(json) {
          const nowMs = performance.now();
          const { status, message, segments } = messageSchema.parse(JSON.parse(json));
          if (status === 'WAIT') throw new SaywireError('overloaded', 'WhisperLive is full.');
          if (status === 'ERROR') throw new Error(String(message));
          if (message === 'SERVER_READY') [isReady, resultAtMs] = [true, nowMs];
          if (!segments) return;
          const text = segments.map((segment) => segment.text.trim()).join(' ');
          if (normalise(text, language) !== normalise(final.text, language)) final.atMs = nowMs;
          final.text = text;
          slowestPassMs = Math.max(slowestPassMs, nowMs - resultAtMs);
          resultAtMs = nowMs;
          results++;
          onText(text);
        },
      });
      await socket.opened();
      const options = {
        language,
        task: 'transcribe',
        model: 'base',
        use_vad: true,
        send_last_n_segments: 1000,
      };
      await socket.send(JSON.stringify({ uid: randomUUID(), ...options }));
      await socket.until(() => isReady);
      return {
        send: (frame) => socket.send(frame),
        async release() {
          const releasedAtMs = performance.now();
          const resultsBefore = results;
          // The first result after release may come from a pass that began before it.
          const repeated = (): boolean => results >= resultsBefore + 2 && final.atMs < resultAtMs;
          // Once all its text is committed, it says no more.
          const quiet = (): boolean =>
            performance.now() - Math.max(resultAtMs, releasedAtMs) >
            Math.max(MIN_QUIET_MS, 2 * slowestPassMs);
          const late = (): boolean => performance.now() - releasedAtMs > LONGEST_WATCH_MS;
          const timer = setInterval(() => {
            socket.post(SILENT_FRAME);
            socket.recheck();
          }, FRAME_MS);
          return socket
            .until(() => results > 0 && (repeated() || quiet() || late()) && { ...final })
            .finally(() => clearInterval(timer));
        },
      };
    },
  };
}

export async function startWhisperLive(model: string, batching: 'on' | 'off'): Promise<Entrant> {
  const { converted } = await preparePeers(model);
  return startSocketPeer('serve_whisperlive.py', (port) => [converted, port, batching], whisperLiveContender);
}
