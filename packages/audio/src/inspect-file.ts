import { open, stat, type FileHandle } from 'node:fs/promises';
import { badAudio } from './errors.js';
import { parseWavHeader, type WavHeader } from './wav.js';

const HEAD_BYTES = 64 * 1024;
const OGG_HEADER_BYTES = 27;
const LARGEST_OGG_PAGE_BYTES = OGG_HEADER_BYTES + 255 + 255 * 255;

const PLAYLIST_MARK =
  /^\s*(#EXTM3U|\[playlist\]|ffconcat |file\s+\S+.*\.\w+|v=0\s)|<(MPD|asx|smil|playlist)[\s>]/im;
const PLAYLIST_ENTRY = /^[^<>\n]+\.(mp3|wav|flac|ogg|opus|m4a|aac|wma|mp4|webm|ts)\s*$/im;

export interface AudioFile {
  path: string;
  handle: FileHandle;
  bytes: number;
  wav: WavHeader | undefined;
  /** The container itself shows that its end is missing. */
  cutShort: boolean;
}

export async function readAt(handle: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(length), 0, length, position);
  return buffer.subarray(0, bytesRead);
}

/** Audio in any format has control bytes near its start. Text in any code page has none. */
function asText(head: Buffer): string | undefined {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[head.toString('hex', 0, 2)];
  const text = new TextDecoder(encoding).decode(head, { stream: true });
  // eslint-disable-next-line no-control-regex
  const isBinary = /[\0-\x08\x0e-\x19]/.test(text) || (encoding && text.includes('\ufffd'));
  return isBinary ? undefined : text;
}

/** Ogg states no length and ffmpeg passes over a broken last page in silence, so look at that page. */
async function endsInsideOggPage(handle: FileHandle, bytes: number): Promise<boolean> {
  const tail = await readAt(handle, Math.max(0, bytes - LARGEST_OGG_PAGE_BYTES), LARGEST_OGG_PAGE_BYTES);
  const page = tail.lastIndexOf('OggS\0');
  if (page < 0) return false;
  const table = page + OGG_HEADER_BYTES;
  const body = table + (tail[table - 1] ?? 0);
  return tail.subarray(table, body).reduce((end, size) => end + size, body) > tail.length;
}

async function isCutShort(
  { handle, bytes, wav }: Pick<AudioFile, 'handle' | 'bytes' | 'wav'>,
  head: Buffer,
): Promise<boolean> {
  // Some writers state the whole file's size as the audio's, which overshoots by one header.
  if (wav) return (wav.dataBytes ?? 0) > bytes;
  const signature = head.toString('latin1', 0, 12);
  if (/^RIFF....WAVE/s.test(signature)) return bytes === head.length && !head.includes('data');
  return signature.startsWith('OggS') && endsInsideOggPage(handle, bytes);
}

async function openRegularFile(path: string): Promise<{ handle: FileHandle; bytes: number }> {
  const explain = (error: NodeJS.ErrnoException): never => {
    if (error.code === 'EACCES' || error.code === 'EPERM') throw badAudio('forbidden', error);
    if (/^(ENOENT|ENOTDIR|ENAMETOOLONG|ELOOP)$/.test(error.code ?? '')) throw badAudio('missing', error);
    throw error;
  };
  const stats = await stat(path).catch(explain);
  if (stats.isDirectory()) throw badAudio('folder');
  if (!stats.isFile()) throw badAudio('special');
  if (stats.size === 0) throw badAudio('empty');
  return { handle: await open(path).catch(explain), bytes: stats.size };
}

/** Opens a file and refuses what is plainly not audio. The caller closes `handle`. */
export async function inspectFile(path: string): Promise<AudioFile> {
  const { handle, bytes } = await openRegularFile(path);
  try {
    const head = await readAt(handle, 0, Math.min(bytes, HEAD_BYTES));
    const text = asText(head.subarray(0, 4096));
    if (text !== undefined) {
      throw badAudio(PLAYLIST_MARK.test(text) || PLAYLIST_ENTRY.test(text) ? 'playlist' : 'text');
    }
    const wav = parseWavHeader(head);
    if (wav && (wav.dataBytes ?? bytes - wav.dataOffset) === 0) throw badAudio('noSamples');
    return { path, handle, bytes, wav, cutShort: await isCutShort({ handle, bytes, wav }, head) };
  } catch (error) {
    await handle.close();
    throw error;
  }
}
