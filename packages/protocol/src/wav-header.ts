import { BYTES_PER_SAMPLE, BYTES_PER_SECOND, SAMPLE_RATE_HZ } from './limits.js';

const HEADER_BYTES = 44;
const FORMAT_BYTES = 16;
const INTEGER_PCM = 1;

/** What goes before this many bytes of the protocol's PCM to make a WAV file. */
export function wavHeader(pcmBytes: number): Uint8Array<ArrayBuffer> {
  const header = new Uint8Array(HEADER_BYTES);
  const view = new DataView(header.buffer);
  const tag = (offset: number, text: string): void => header.set(new TextEncoder().encode(text), offset);
  tag(0, 'RIFF');
  view.setUint32(4, HEADER_BYTES + pcmBytes - 8, true);
  tag(8, 'WAVEfmt ');
  view.setUint32(16, FORMAT_BYTES, true);
  view.setUint16(20, INTEGER_PCM, true);
  view.setUint16(22, 1, true);
  view.setUint32(24, SAMPLE_RATE_HZ, true);
  view.setUint32(28, BYTES_PER_SECOND, true);
  view.setUint16(32, BYTES_PER_SAMPLE, true);
  view.setUint16(34, BYTES_PER_SAMPLE * 8, true);
  tag(36, 'data');
  view.setUint32(40, pcmBytes, true);
  return header;
}
