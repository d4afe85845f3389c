import { rmSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { joinClips, type Contender } from '@saywire/measure';
import { SAMPLE_RATE_HZ, samplesToSeconds } from '@saywire/protocol';
import { availableCores } from '@saywire/system';
import pLimit from 'p-limit';
import { z } from 'zod';
import type { Entrant } from '../entrant.js';
import { saveWav, type Recording } from '../recordings.js';
import { preparePeers, startPython } from './environment.js';

const WINDOW_SECONDS = 30;
const replySchema = z.object({ text: z.string() });

type Audio = Pick<Recording, 'path' | 'pcm' | 'language'>;

export interface FasterWhisper extends Entrant {
  transcribeFile(audio: Audio, options?: { vad_filter?: boolean; hotwords?: string }): Promise<string>;
}

/** int8 and greedy. As a live contender it does what dictation apps do with it: record, then transcribe. */
export async function startFasterWhisper(
  model: string,
  { batched = false, threads = availableCores() } = {},
): Promise<FasterWhisper> {
  const { converted } = await preparePeers(model);
  const startedMs = performance.now();
  const program = startPython('faster_whisper_worker.py', [converted, String(threads)], threads);
  const replies = createInterface({ input: program.child.stdout })[Symbol.asyncIterator]();

  async function ask({ path, pcm, language = 'en' }: Audio, options = {}): Promise<string> {
    // Timestamp tokens cost time, and plain mode needs them only to find where its next window starts.
    const without_timestamps = batched || samplesToSeconds(pcm.length) <= WINDOW_SECONDS;
    program.child.stdin.write(
      `${JSON.stringify({ path, language, batched, without_timestamps, ...options })}\n`,
    );
    const reply = await replies.next();
    return reply.done ? program.failure() : replySchema.parse(JSON.parse(reply.value)).text;
  }

  const inTurn = pLimit(1);
  const contender: Contender = {
    async connect({ language, signal }) {
      const frames: Int16Array[] = [];
      const aborted = new Promise<never>((_, reject) =>
        signal.addEventListener('abort', () => reject(signal.reason)),
      );
      aborted.catch(() => {});
      return {
        send: async (frame) => void frames.push(frame),
        async release() {
          const pcm = joinClips(frames);
          const path = saveWav(pcm);
          const reply = inTurn(() => (signal.aborted ? '' : ask({ path, pcm, language })));
          const text = await Promise.race([reply.finally(() => rmSync(path)), aborted]);
          return { text, atMs: performance.now() };
        },
      };
    },
  };

  // Its voice filter finds nothing in silence, so this waits for the model to load and no more.
  const silence = new Int16Array(SAMPLE_RATE_HZ);
  await ask({ path: saveWav(silence), pcm: silence }, { vad_filter: true });
  return {
    program,
    startMs: performance.now() - startedMs,
    contender,
    waitsForRelease: true,
    transcribeFile: (audio, options) => inTurn(() => ask(audio, options)),
  };
}
