import { createInterface } from 'node:readline';
import { SAMPLE_RATE_HZ, samplesToSeconds } from '@saywire/protocol';
import { availableCores } from '@saywire/system';
import pLimit from 'p-limit';
import { z } from 'zod';
import type { Entrant } from '../entrant.js';
import { saveWav } from '../recordings.js';
import { preparePeers, startPython } from './environment.js';
import { transcribeOnRelease, type Audio } from './transcribe-on-release.js';

const WINDOW_SECONDS = 30;
const replySchema = z.object({ text: z.string() });

export interface FasterWhisper extends Entrant {
  transcribeFile(audio: Audio, options?: { vad_filter?: boolean; hotwords?: string }): Promise<string>;
}

/** int8 and greedy. */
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

  // Its voice filter finds nothing in silence, so this waits for the model to load and no more.
  const silence = new Int16Array(SAMPLE_RATE_HZ);
  await ask({ path: saveWav(silence), pcm: silence }, { vad_filter: true });
  return {
    program,
    startMs: performance.now() - startedMs,
    contender: transcribeOnRelease(ask, inTurn),
    waitsForRelease: true,
    transcribeFile: (audio, options) => inTurn(() => ask(audio, options)),
  };
}
