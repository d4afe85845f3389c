import { isStreamFormat, parseWavHeader } from '@saywire/audio';
import { SaywireError } from '@saywire/protocol';

const SIGNATURE_BYTES = 12;
const LONGEST_HEADER_BYTES = 1024 ** 2;
// eslint-disable-next-line no-control-regex
const CONTAINER = /^(ID3[\x02-\x04]\0|OggS|fLaC|FORM|RF64|caff|#!AMR|\x1aE\xdf\xa3|....ftyp)/s;

const wrongFormat = (found: string): SaywireError =>
  new SaywireError(
    'unsupported_format',
    `Standard input is ${found}, and must be 16 kHz mono 16-bit PCM. ` +
      'Name the file instead, or convert it: ffmpeg -i INPUT -f s16le -ar 16000 -ac 1 -',
  );

/** Where the PCM starts, or undefined if more bytes are needed to tell. */
function findPcm(head: Buffer): number | undefined {
  if (head.length < SIGNATURE_BYTES) return undefined;
  const signature = head.toString('latin1', 0, SIGNATURE_BYTES);
  if (CONTAINER.test(signature)) throw wrongFormat('an encoded audio file');
  if (!signature.startsWith('RIFF')) return 0;
  const wav = parseWavHeader(head);
  if (!wav && head.length > LONGEST_HEADER_BYTES) throw wrongFormat('a file with no WAV header');
  if (!wav || isStreamFormat(wav)) return wav?.dataOffset;
  throw wrongFormat(`WAV (${wav.sampleRateHz} Hz, ${wav.bitsPerSample}-bit, channels: ${wav.channels})`);
}

/** Raw PCM from a pipe. Recorders often put a WAV header first: it is dropped, and any other format is refused. */
export async function* pipedPcm(input: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let head: Buffer | undefined = Buffer.alloc(0);
  for await (const chunk of input) {
    if (!head) {
      yield chunk;
      continue;
    }
    head = Buffer.concat([head, chunk]);
    const start = findPcm(head);
    if (start === undefined) continue;
    yield head.subarray(start);
    head = undefined;
  }
  if (head?.length === 0) throw wrongFormat('empty');
  if (head && head.length >= SIGNATURE_BYTES) throw wrongFormat('a WAV header that was cut off');
}
