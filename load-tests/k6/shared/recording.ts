export const BYTES_PER_SECOND = 32_000;

/** The file as it is, for uploads. k6 reads files only while a script loads. */
export const RECORDING = open(__ENV['AUDIO'] || import.meta.resolve('../../../samples/hello.wav'), 'b');

/** The samples of a WAV file. k6 has no decoder, so they must be in the stream's own format. */
export function pcmOf(wav: ArrayBuffer): Uint8Array {
  const view = new DataView(wav);
  const tagAt = (at: number): string => String.fromCharCode(...new Uint8Array(wav.slice(at, at + 4)));
  let isStreamFormat = false;
  for (let at = 12; tagAt(0) === 'RIFF' && at + 24 <= wav.byteLength;) {
    const size = view.getUint32(at + 4, true);
    if (tagAt(at) === 'data' && isStreamFormat) return new Uint8Array(wav.slice(at + 8, at + 8 + size));
    if (tagAt(at) === 'fmt ') {
      const [channels, bits] = [view.getUint16(at + 10, true), view.getUint16(at + 22, true)];
      isStreamFormat = channels === 1 && bits === 16 && view.getUint32(at + 16, true) === BYTES_PER_SECOND;
    }
    at += 8 + size + (size % 2);
  }
  throw new Error(
    'AUDIO must be a 16 kHz mono 16-bit WAV file. Make one with: ffmpeg -i IN -ar 16000 -ac 1 OUT.wav',
  );
}
