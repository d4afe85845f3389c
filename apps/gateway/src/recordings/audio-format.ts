import { open } from 'node:fs/promises';
import { isStreamFormat, parseWavHeader } from '@saywire/audio';

/** By file extension. A recording is served as what its first bytes say, never as what its sender said. */
const FORMATS: Record<string, [signature: RegExp, mediaType: string]> = {
  wav: [/^RIFF....WAVE/s, 'audio/wav'],
  ogg: [/^OggS/, 'audio/ogg'],
  flac: [/^fLaC/, 'audio/flac'],
  webm: [/^.E\xdf\xa3/s, 'audio/webm'],
  m4a: [/^....ftyp/s, 'audio/mp4'],
  aac: [/^\xff[\xf0\xf1\xf8\xf9]/, 'audio/aac'],
  mp3: [/^(ID3|\xff[\xe0-\xff])/, 'audio/mpeg'],
};
const SIGNATURE_BYTES = 12;
/** A WAV file may have other chunks before its samples. */
const WAV_HEAD_BYTES = 4096;

async function headOf(path: string, bytes: number): Promise<Buffer> {
  const file = await open(path);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(bytes)).finally(() => file.close());
  return buffer.subarray(0, bytesRead);
}

export async function audioFormatOf(path: string): Promise<string> {
  const head = (await headOf(path, SIGNATURE_BYTES)).toString('latin1');
  return Object.entries(FORMATS).find(([, [signature]]) => signature.test(head))?.[0] ?? 'audio';
}

/** Where the samples start in a WAV file of 16 kHz mono PCM. Undefined for any other file, which needs decoding. */
export async function pcmOffsetOf(path: string): Promise<number | undefined> {
  const wav = parseWavHeader(await headOf(path, WAV_HEAD_BYTES));
  return wav && isStreamFormat(wav) ? wav.dataOffset : undefined;
}

export const mediaTypeOf = (format: string | null): string =>
  FORMATS[format ?? '']?.[1] ?? 'application/octet-stream';
