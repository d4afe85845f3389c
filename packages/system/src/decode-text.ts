import { isUtf8 } from 'node:buffer';
import { legacyHookDecode } from '@exodus/bytes/encoding.js';
import { SaywireError } from '@saywire/protocol';

export interface DecodeOptions {
  /** For a file that has no byte-order mark and is not UTF-8, such as `windows-1252`, `gbk` or `utf-16le`. */
  encoding?: string | undefined;
}

function refuse(message: string): never {
  throw new SaywireError('unsupported_format', message);
}

/**
 * The text of a file that a user saved, without its byte-order mark and with its line ends as they are. It is decoded
 * as the WHATWG Encoding Standard says: by its mark, or else as `encoding`. Nothing is guessed, because detectors
 * misread short files without a sign.
 */
export function decodeText(bytes: Uint8Array, { encoding }: DecodeOptions = {}): string {
  let text: string;
  try {
    text = legacyHookDecode(bytes, encoding);
  } catch {
    refuse(`The encoding "${encoding}" is not known. Try windows-1252, gbk, big5 or shift_jis.`);
  }
  if (text.includes('\0'))
    refuse(
      'This is not a text file, or it is UTF-32, or UTF-16 with no byte-order mark. Save it as UTF-8 text.',
    );
  // U+FFFD stands for bytes that could not be decoded, unless a valid UTF-8 file holds that very character.
  const damageAt = !encoding && isUtf8(bytes) ? -1 : text.indexOf('\ufffd');
  if (damageAt < 0) return text.replace(/^\ufeff+/, '');
  if (encoding) refuse(`This is not ${encoding} text. Save it again as UTF-8.`);
  const line = text.slice(0, damageAt).split(/\r\n?|\n/).length;
  refuse(`The text on line ${line} is in another encoding than UTF-8. Save the file again as UTF-8.`);
}
