import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { note } from '../command-line.js';
import type { Recording } from '../recordings.js';
import { CACHE_FOLDER, fileNameFor } from './environment.js';
import { startFasterWhisper } from './faster-whisper.js';

const rowSchema = z.object({ set: z.string(), file: z.string(), hypothesis: z.string() });

/** What faster-whisper hears in each recording. These are no timings, so they are kept between runs. */
export async function peerTranscripts(
  model: string,
  recordings: readonly Recording[],
  hotwords?: readonly string[],
): Promise<string[]> {
  const cache = join(CACHE_FOLDER, 'transcripts', `faster-whisper-${fileNameFor(model)}.jsonl`);
  const lines = existsSync(cache) ? readFileSync(cache, 'utf8').split('\n').filter(Boolean) : [];
  const rows = lines.map((line) => rowSchema.parse(JSON.parse(line)));
  const known = new Map(rows.map(({ set, file, hypothesis }) => [`${set}/${file}`, hypothesis]));
  const key = ({ set, name }: Recording): string => `${set}/${name}`;
  const missing = recordings.filter((recording) => !known.has(key(recording)));
  if (missing.length > 0) {
    note(`faster-whisper: transcribing ${missing.length} recordings, once.`);
    mkdirSync(dirname(cache), { recursive: true });
    const peer = await startFasterWhisper(model, { threads: 1 });
    try {
      for (const recording of missing) {
        const { set, name: file, language = 'en', reference } = recording;
        // Its voice filter is its defence against noise, and costs it words in tightly cut speech.
        const options = { vad_filter: reference === '', hotwords: hotwords?.join(', ') };
        const hypothesis = await peer.transcribeFile(recording, options);
        known.set(key(recording), hypothesis);
        appendFileSync(cache, `${JSON.stringify({ set, file, language, reference, hypothesis })}\n`);
      }
    } finally {
      await peer.program.stop();
    }
  }
  return recordings.map((recording) => known.get(key(recording))!);
}
