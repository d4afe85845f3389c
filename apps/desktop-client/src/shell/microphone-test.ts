import { audioLevel } from '@saywire/client/browser';
import type { AudioCapture } from '../capture/capture.js';
import type { LevelLine } from './page-routes.js';

const MAX_TEST_MS = 60_000;
/** 50 ms of audio. */
const SAMPLES_PER_LINE = 800;
const MUTED = 'The microphone gives only silence. Unmute it, or allow Saywire to use it.';

/** Lines of JSON with the level, for as long as they are read. The audio itself goes nowhere. */
export function testMicrophone(capture: Pick<AudioCapture, 'record' | 'close'>): ReadableStream<Uint8Array> {
  const encoder = new TextEncoder();
  let release: (() => Promise<void>) | undefined;
  let ended = false;
  return new ReadableStream({
    start(lines) {
      const send = (line: LevelLine): void => {
        if (!ended) lines.enqueue(encoder.encode(`${JSON.stringify(line)}\n`));
      };
      const end = (): void => {
        if (!ended) lines.close();
        ended = true;
        // The reply has ended, so nobody is left to tell if the microphone does not close cleanly.
        queueMicrotask(() => {
          release?.().catch(() => {});
        });
      };
      let [level, count] = [0, 0];
      const recording = capture.record(
        {
          onAudio(pcm) {
            const samples = new Int16Array(Uint8Array.from(pcm).buffer, 0, pcm.length >> 1);
            level = Math.max(level, audioLevel(samples));
            if ((count += samples.length) < SAMPLES_PER_LINE) return;
            send({ level });
            [level, count] = [0, 0];
          },
          onMuted: () => send({ problem: MUTED }),
          onLost(error) {
            send({ problem: error.message });
            end();
          },
        },
        { preRoll: false },
      );
      const limit = setTimeout(end, MAX_TEST_MS);
      release = async () => {
        release = undefined;
        clearTimeout(limit);
        await recording.stop();
        await capture.close();
      };
    },
    cancel() {
      ended = true;
      return release?.();
    },
  });
}
