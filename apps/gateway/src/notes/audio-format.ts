import { open } from 'node:fs/promises';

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

export async function audioFormatOf(path: string): Promise<string> {
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(SIGNATURE_BYTES)).finally(() => file.close());
  const head = buffer.toString('latin1');
  return Object.entries(FORMATS).find(([, [signature]]) => signature.test(head))?.[0] ?? 'audio';
}

export const mediaTypeOf = (format: string): string => FORMATS[format]?.[1] ?? 'application/octet-stream';
