import { isUtf8 } from 'node:buffer';
import { SaywireError } from '@saywire/protocol';

export interface DecodeOptions {
  /** For a file that has no byte-order mark and is not UTF-8, such as `windows-1252` or `gbk`. */
  encoding?: string | undefined;
}

/** UTF-32's little-endian mark begins with UTF-16's, so it comes first. */
const MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;
const SNIFFED_BYTES = 4096;

function refuse(message: string): never {
  throw new SaywireError('unsupported_format', message);
}

/** Zero bytes occur in no other text than UTF-16 and UTF-32, and their places tell the byte order. */
function wideEncoding(bytes: Buffer): string | undefined {
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 1, 2, 3].map((at) => head.filter((byte, index) => !byte && index % 4 === at).length);
  const [first, second, third, fourth] = zeros as [number, number, number, number];
  if (!head.includes(0)) return undefined;
  if (fourth * 4 === head.length && third * 8 > head.length) return 'utf-32le';
  if (first * 4 === head.length && second * 8 > head.length) return 'utf-32be';
  const [even, odd] = [first + third, second + fourth];
  // A stray zero in UTF-8, even beside a line end, must not turn the whole file into Chinese characters.
  const encoding = odd > even ? 'utf-16le' : 'utf-16be';
  const hasLineEnd = head.includes(encoding === 'utf-16le' ? '\n\0' : '\0\n', 0, 'latin1');
  return (hasLineEnd && !isUtf8(bytes)) || Math.max(even, odd) * 8 > head.length ? encoding : undefined;
}

function decodeStrictly(bytes: Buffer, encoding: string): string | undefined {
  try {
    if (!encoding.startsWith('utf-32')) return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    let text = '';
    for (let at = 0; at < bytes.length; at += 4) {
      text += String.fromCodePoint(encoding === 'utf-32le' ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at));
    }
    return text;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_ENCODING_NOT_SUPPORTED') return undefined;
    return refuse(`The encoding "${encoding}" is not known. Try windows-1252, gbk, big5 or shift_jis.`);
  }
}

/**
 * The text of a file that a user saved, without its byte-order mark and with its line ends as they are.
 * An older code page is never guessed: the error names the first line that is not UTF-8.
 */
export function decodeText(content: Uint8Array, { encoding }: DecodeOptions = {}): string {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  const start = bytes.toString('hex', 0, 4);
  const evident = MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? wideEncoding(bytes);
  const text = decodeStrictly(bytes, evident ?? encoding ?? 'utf-8');
  if (text !== undefined && !text.includes('\0')) return text.replace(/^\ufeff+/, '');
  if (text !== undefined || bytes.includes(0)) refuse('This is not a text file. Save it as UTF-8 text.');
  if (encoding && !evident) refuse(`This is not ${encoding} text. Save it again as UTF-8.`);
  const before = bytes.toString('utf8').split('\ufffd', 1)[0]!;
  const line = before.split(/\r\n?|\n/).length;
  return refuse(`The text on line ${line} is in another encoding than UTF-8. Save the file again as UTF-8.`);
}
