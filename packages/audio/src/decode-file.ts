import { BYTES_PER_SAMPLE, BYTES_PER_SECOND, LIMITS, SaywireError } from '@saywire/protocol';
import { badAudio, throwIfCancelled, truncatedAudio } from './errors.js';
import { runFfmpeg } from './ffmpeg.js';
import { FfmpegReport } from './ffmpeg-report.js';
import { floatBlocks } from './float-blocks.js';
import { inspectFile, readAt, type AudioFile } from './inspect-file.js';
import { mixDown } from './mix-down.js';
import { quantise } from './quantise.js';
import { isStreamFormat, type WavHeader } from './wav.js';

export interface DecodeOptions {
  signal?: AbortSignal;
  /** The decoder gives way to other processes. For a reader that takes audio as fast as it comes. */
  inBackground?: boolean;
  /** Called once if the file states its length. For some formats that is an estimate. */
  onDuration?: (seconds: number) => void;
}

async function* readWavData(
  { handle, bytes }: AudioFile,
  { dataOffset, dataBytes = Infinity }: WavHeader,
  { onDuration }: DecodeOptions,
): AsyncGenerator<Uint8Array> {
  const present = Math.min(dataBytes, bytes - dataOffset);
  const length = present - (present % BYTES_PER_SAMPLE);
  onDuration?.(length / BYTES_PER_SECOND);
  for (let done = 0; done < length; done += BYTES_PER_SECOND) {
    yield await readAt(handle, dataOffset + done, Math.min(BYTES_PER_SECOND, length - done));
  }
}

/**
 * Gives a file's audio as 16 kHz mono 16-bit PCM, a second at a time, decoding only as fast as it is read.
 * A truncated file gives the audio that it has, and then throws.
 */
export async function* decodeFile(path: string, options: DecodeOptions = {}): AsyncGenerator<Uint8Array> {
  const { signal, onDuration, inBackground } = options;
  throwIfCancelled(signal);
  const file = await inspectFile(path);
  try {
    const report = new FfmpegReport(onDuration);
    let broken = file.cutShort;
    const onFailure = (): void => void (broken = true);
    const chunks =
      file.wav && isStreamFormat(file.wav)
        ? readWavData(file, file.wav, options)
        : quantise(mixDown(floatBlocks(runFfmpeg(file, report, { signal, inBackground, onFailure }))));

    let seconds = 0;
    for await (const chunk of chunks) {
      throwIfCancelled(signal);
      seconds += chunk.length / BYTES_PER_SECOND;
      if (seconds > LIMITS.streamSeconds) {
        const message = `The audio is longer than ${LIMITS.streamSeconds / 3600} hours. Split the file.`;
        throw new SaywireError('limit_exceeded', message);
      }
      yield chunk;
    }
    throwIfCancelled(signal);
    if (seconds === 0) throw badAudio(file.cutShort ? 'unreadable' : report.whyNoAudio());
    if (broken || report.isTruncated(seconds)) throw truncatedAudio(seconds);
  } finally {
    await file.handle.close();
  }
}

/** The whole of a file in memory. For long recordings use `decodeFile`. */
export async function readPcm(path: string): Promise<Int16Array> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of decodeFile(path)) chunks.push(chunk);
  // Copied, because a small Buffer shares its memory with others.
  return new Int16Array(new Uint8Array(Buffer.concat(chunks)).buffer);
}
