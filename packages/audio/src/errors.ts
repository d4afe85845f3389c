import { SaywireError } from '@saywire/protocol';

// No message names the file: the caller knows what the user calls it, which for an upload is not its path.
const MESSAGES = {
  missing: 'There is no such file. Check the name and the folder.',
  forbidden: 'The file may not be read. Check its permissions.',
  folder: 'This is a folder. Name the audio files inside it.',
  special: 'This is a device, pipe or socket. Save the audio to a file first.',
  empty: 'The file is empty (0 bytes). Record or copy it again.',
  playlist: 'This is a playlist, which only points to other files. Name the audio files themselves.',
  text: 'The file holds text, not audio. If it was downloaded, the site may have sent a page in its place.',
  unknown:
    'The file is not audio in a known format. Use WAV, MP3, M4A, FLAC, Ogg, WebM or another common audio or video format.',
  noTrack: 'The file has no audio track. If it is a video, record or export it with sound.',
  noSamples: 'The file has an audio header but no audio. Record or export it again.',
  unreadable: 'The file is truncated or damaged, and none of its audio can be read. Copy or export it again.',
  codec:
    'This ffmpeg cannot decode the audio in the file. Install a newer ffmpeg, or convert the file to WAV.',
  stalled: 'Decoding stopped making progress. The file may be damaged: convert it to WAV and try again.',
} as const;

export type BadAudioReason = keyof typeof MESSAGES;

export const badAudio = (reason: BadAudioReason, cause?: unknown): SaywireError =>
  new SaywireError('bad_audio', MESSAGES[reason], { cause });

export const truncatedAudio = (seconds: number): SaywireError =>
  new SaywireError(
    'bad_audio',
    `The file is truncated or damaged: only ${seconds.toFixed(1)} s of audio could be read. Copy or export it again for the rest.`,
  );

export function throwIfCancelled(signal: AbortSignal | undefined): void {
  if (signal?.aborted)
    throw new SaywireError('cancelled', 'Decoding was cancelled.', { cause: signal.reason });
}
