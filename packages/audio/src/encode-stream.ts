import { SaywireError } from '@saywire/protocol';
import { pipeThroughFfmpeg } from './ffmpeg-pipe.js';

export const ENCODINGS = {
  mp3: { mediaType: 'audio/mpeg', options: ['-c:a', 'libmp3lame', '-b:a', '64k', '-f', 'mp3'] },
  opus: { mediaType: 'audio/ogg', options: ['-c:a', 'libopus', '-page_duration', '100000', '-f', 'ogg'] },
  aac: { mediaType: 'audio/aac', options: ['-c:a', 'aac', '-b:a', '64k', '-f', 'adts'] },
  flac: { mediaType: 'audio/flac', options: ['-f', 'flac'] },
  // Without "bitexact", a note of the encoder would lengthen the 44-byte header that simple players skip.
  wav: { mediaType: 'audio/wav', options: ['-fflags', '+bitexact', '-f', 'wav'] },
  pcm: { mediaType: 'audio/pcm', options: ['-f', 's16le'] },
};
export type Encoding = keyof typeof ENCODINGS;

export interface EncodeOptions {
  encoding: Encoding;
  inputRateHz: number;
  outputRateHz: number;
  signal?: AbortSignal;
}

/** Encodes mono 16-bit PCM while it arrives. */
export function encodeStream(
  source: AsyncIterable<Uint8Array>,
  { encoding, inputRateHz, outputRateHz, signal }: EncodeOptions,
): AsyncGenerator<Buffer> {
  const parameters = [
    ['-probesize', '32', '-analyzeduration', '1', '-f', 's16le', '-ar', String(inputRateHz), '-ac', '1'],
    [
      '-i',
      'pipe:0',
      '-ar',
      String(outputRateHz),
      '-flush_packets',
      '1',
      ...ENCODINGS[encoding].options,
      'pipe:1',
    ],
  ].flat();
  const problem = `The server's ffmpeg could not write ${encoding}. Ask for wav or pcm, or install a fuller ffmpeg.`;
  return pipeThroughFfmpeg(source, parameters, new SaywireError('unsupported_format', problem), signal);
}
