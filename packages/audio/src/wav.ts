import { BYTES_PER_SAMPLE, SAMPLE_RATE_HZ, wavHeader } from '@saywire/protocol';

const INTEGER_PCM = 1;
const EXTENSIBLE = 0xfffe;

/** Programs that write to a pipe cannot know the size, and put a number just under 2 or 4 GiB in its place. */
const isPlaceholder = (size: number): boolean =>
  (size >= 0x7ff00000 && size <= 0x80000100) || size >= 0xfff00000;

export interface WavHeader {
  /** 1 for integer PCM and 3 for float, in an extensible header too. */
  encoding: number;
  channels: number;
  sampleRateHz: number;
  bitsPerSample: number;
  dataOffset: number;
  /** Undefined when the header was written before the size was known: the audio runs to the file's end. */
  dataBytes: number | undefined;
}

/** Gives undefined unless `head` holds a RIFF WAV header up to the start of its audio. */
export function parseWavHeader(head: Uint8Array): WavHeader | undefined {
  const bytes = Buffer.from(head.buffer, head.byteOffset, head.length);
  const tag = (offset: number): string => bytes.toString('latin1', offset, offset + 4);
  if (tag(0) !== 'RIFF' || tag(8) !== 'WAVE') return undefined;

  let format: Omit<WavHeader, 'dataOffset' | 'dataBytes'> | undefined;
  for (let offset = 12; offset + 8 <= bytes.length;) {
    const size = bytes.readUInt32LE(offset + 4);
    const body = offset + 8;
    if (tag(offset) === 'data') {
      // A size of 0 is a recorder that never came back to fill it in, unless the outer size counts later chunks.
      const outerSize = bytes.readUInt32LE(4);
      const unfinished = size === 0 && (outerSize <= body || isPlaceholder(outerSize));
      const dataBytes = unfinished || isPlaceholder(size) ? undefined : size;
      return format && { ...format, dataOffset: body, dataBytes };
    }
    if (tag(offset) === 'fmt ' && size >= 16 && body + size <= bytes.length) {
      const encoding = bytes.readUInt16LE(body);
      format = {
        encoding: encoding === EXTENSIBLE && size >= 26 ? bytes.readUInt16LE(body + 24) : encoding,
        channels: bytes.readUInt16LE(body + 2),
        sampleRateHz: bytes.readUInt32LE(body + 4),
        bitsPerSample: bytes.readUInt16LE(body + 14),
      };
    }
    offset = body + size + (size % 2);
  }
  return undefined;
}

/** Whether the audio is already what a stream carries. */
export const isStreamFormat = (header: WavHeader): boolean =>
  header.encoding === INTEGER_PCM &&
  header.channels === 1 &&
  header.sampleRateHz === SAMPLE_RATE_HZ &&
  header.bitsPerSample === BYTES_PER_SAMPLE * 8;

/** Wraps 16 kHz mono 16-bit PCM as a WAV file. */
export function encodeWav(pcm: Int16Array | Uint8Array): Uint8Array<ArrayBuffer> {
  const header = wavHeader(pcm.byteLength);
  const wav = Buffer.alloc(header.length + pcm.byteLength);
  wav.set(header);
  wav.set(new Uint8Array(pcm.buffer, pcm.byteOffset, pcm.byteLength), header.length);
  return wav;
}
