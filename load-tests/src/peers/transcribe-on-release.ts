import { rmSync } from 'node:fs';
import { joinClips, type Contender } from '@saywire/measure';
import pLimit from 'p-limit';
import { saveWav, type Recording } from '../recordings.js';

export type Audio = Pick<Recording, 'path' | 'pcm' | 'language'>;

/** What dictation apps do with an engine that takes only files: record, then transcribe, one take at a time. */
export function transcribeOnRelease(
  transcribe: (audio: Audio) => Promise<string>,
  inTurn = pLimit(1),
): Contender {
  return {
    async connect({ language, signal }) {
      const frames: Int16Array[] = [];
      const aborted = new Promise<never>((_, reject) =>
        signal.addEventListener('abort', () => reject(signal.reason as Error)),
      );
      aborted.catch(() => {});
      return {
        send: async (frame) => void frames.push(frame),
        async release() {
          const pcm = joinClips(frames);
          const path = saveWav(pcm);
          const reply = inTurn(() => (signal.aborted ? '' : transcribe({ path, pcm, language })));
          const text = await Promise.race([reply.finally(() => rmSync(path)), aborted]);
          return { text, atMs: performance.now() };
        },
      };
    },
  };
}
