import { SAMPLE_RATE_HZ, SaywireError } from '@saywire/protocol';
import { DEMUXERS, LARGEST_ALLOCATION_BYTES } from './ffmpeg.js';
import { pipeThroughFfmpeg } from './ffmpeg-pipe.js';

/** Bytes that are no container are refused after this many. */
const FORMAT_PROBE_BYTES = 128 * 1024;

export interface DecodeStreamOptions {
  /** For frames with no container, which cannot be told by their content. */
  demuxer?: 'amrnb' | 'amrwb' | 'g729';
  signal?: AbortSignal;
}

/** Decodes audio while it arrives, to 16 kHz mono 16-bit PCM. A container that needs seeking will not do. */
export async function* decodeStream(
  source: AsyncIterable<Uint8Array>,
  { demuxer, signal }: DecodeStreamOptions = {},
): AsyncGenerator<Buffer> {
  const parameters = [
    ['-max_alloc', String(LARGEST_ALLOCATION_BYTES)],
    ['-protocol_whitelist', 'pipe', '-format_whitelist', demuxer ?? DEMUXERS],
    // Left alone, ffmpeg studies 5 s of audio before it gives any.
    ['-formatprobesize', String(FORMAT_PROBE_BYTES), '-probesize', '4096', '-analyzeduration', '1'],
    demuxer ? ['-f', demuxer] : [],
    ['-i', 'pipe:0', '-map', '0:a:0', '-ac', '1', '-ar', String(SAMPLE_RATE_HZ)],
    ['-flush_packets', '1', '-f', 's16le', 'pipe:1'],
  ].flat();
  const advice =
    'Send WebM, Ogg, MP3, FLAC, AAC or WAV from its first byte, or name the encoding of raw audio.';
  const refusal = new SaywireError('bad_audio', `The audio cannot be decoded. ${advice}`);
  yield* pipeThroughFfmpeg(source, parameters, refusal, signal);
}
