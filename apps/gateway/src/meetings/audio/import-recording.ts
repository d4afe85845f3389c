import { createReadStream } from 'node:fs';
import { decodeFile, saveTemporarily } from '@saywire/audio';
import { BYTES_PER_SECOND, MEETING_LIMITS, SaywireError } from '@saywire/protocol';
import type { MeetingRow } from '../tables.js';
import type { MeetingAudio } from './meeting-audio.js';

export function checkLength(pcmBytes: number): void {
  if (pcmBytes <= MEETING_LIMITS.seconds * BYTES_PER_SECOND) return;
  const message = `A meeting may last ${MEETING_LIMITS.seconds / 3600} hours. Split it in two.`;
  throw new SaywireError('limit_exceeded', message);
}

/** Decodes a file into the meeting's recording. Of a damaged file, it keeps what can be read, and says so. */
export async function importRecording(
  audio: MeetingAudio,
  path: string,
  signal: AbortSignal,
): Promise<Pick<MeetingRow, 'pcmBytes' | 'peaks' | 'audioWarning'>> {
  let pcmBytes = 0;
  let audioWarning: string | null = null;
  async function* decoded(): AsyncGenerator<Uint8Array> {
    try {
      for await (const chunk of decodeFile(path, { signal })) {
        checkLength((pcmBytes += chunk.length));
        yield chunk;
      }
    } catch (error) {
      if (pcmBytes === 0 || !(error instanceof SaywireError) || error.code !== 'bad_audio') throw error;
      audioWarning = error.message;
    }
  }
  // The length, which the header and the peaks need, is certain only at the end.
  const pcm = await saveTemporarily(decoded());
  try {
    return { pcmBytes, audioWarning, peaks: await audio.put(createReadStream(pcm.path), pcmBytes) };
  } finally {
    await pcm.dispose();
  }
}
