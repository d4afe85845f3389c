import { wavHeader } from '@saywire/protocol';

/** Joins pieces of 16 kHz mono PCM, as the microphone gives them, into a WAV file. */
export function wavBlob(pieces: readonly (Int16Array | Blob)[]): Blob {
  const pcm = new Blob(pieces as BlobPart[]);
  return new Blob([wavHeader(pcm.size), pcm], { type: 'audio/wav' });
}
