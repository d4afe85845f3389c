import { spawn } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { SAMPLE_RATE_HZ, SaywireError } from '@saywire/protocol';
import { badAudio } from './errors.js';
import { ffmpegPath } from './ffmpeg-path.js';
import type { FfmpegReport } from './ffmpeg-report.js';
import type { AudioFile } from './inspect-file.js';

const STALL_MS = 120_000;
export const LARGEST_ALLOCATION_BYTES = 256 * 1024 ** 2;

/** Containers that hold their own audio. Playlists, concat lists and image sequences open other files. */
export const DEMUXERS =
  'aac,ac3,aiff,amr,amrnb,amrwb,ape,asf,au,avi,caf,dss,dts,eac3,flac,flv,loas,matroska,mov,mp3,mpc,mpc8,mpeg,' +
  'mpegts,mxf,nistsphere,ogg,oma,qcp,rm,tta,voc,w64,wav,wv';

/** What a program needs in order to start. Keys and tokens stay behind. */
const PASSED_VARIABLES = /^(PATH|HOME|SystemRoot|(DY)?LD_LIBRARY_PATH)$/i;

export function ffmpegEnvironment(): NodeJS.ProcessEnv {
  const variables = Object.entries(process.env).filter(([name]) => PASSED_VARIABLES.test(name));
  return { ...Object.fromEntries(variables), AV_LOG_FORCE_NOCOLOR: '1' };
}

function ffmpegArguments({ path, wav }: AudioFile): string[] {
  // Given a descriptor, ffmpeg sees no extension to be misled by and no name to read as an option or a URL.
  const input = process.platform === 'win32' ? resolve(path) : '/dev/fd/3';
  return [
    ['-nostdin', '-hide_banner', '-nostats', '-loglevel', 'level+info'],
    ['-max_alloc', String(LARGEST_ALLOCATION_BYTES), '-threads', '1'],
    ['-protocol_whitelist', 'file', '-format_whitelist', DEMUXERS],
    wav && wav.dataBytes === undefined ? ['-f', 'wav', '-ignore_length', '1'] : [],
    ['-i', `file:${input}`, '-map', '0:a:0', '-map_metadata', '-1'],
    // Float with every channel: ffmpeg's own mix would cancel opposite phases, and 16 bits would crush quiet audio.
    ['-ar', String(SAMPLE_RATE_HZ), '-c:a', 'pcm_f32le', '-flush_packets', '0', '-f', 'wav', 'pipe:1'],
  ].flat();
}

export interface FfmpegOptions {
  signal?: AbortSignal;
  stallMs?: number;
  inBackground?: boolean;
  /** Told that ffmpeg gave up on the file, after the last of its output. */
  onFailure: () => void;
}

function lowerPriority(pid: number): void {
  try {
    setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It has ended already, or this process itself runs lower.
  }
}

/** Gives the file's first audio track as a 16 kHz float WAV. ffmpeg waits whenever the reader does. */
export async function* runFfmpeg(
  file: AudioFile,
  report: FfmpegReport,
  { signal, stallMs = STALL_MS, inBackground, onFailure }: FfmpegOptions,
): AsyncGenerator<Buffer> {
  const child = spawn(ffmpegPath(), ffmpegArguments(file), {
    stdio: ['ignore', 'pipe', 'pipe', file.handle.fd],
    env: ffmpegEnvironment(),
    windowsHide: true,
    killSignal: 'SIGKILL',
    signal,
  });
  if (inBackground && child.pid) lowerPriority(child.pid);
  let startError: Error | undefined;
  child.on('error', (error) => (startError = error));
  const closed = new Promise<number | null>((resolve) => child.on('close', resolve));
  createInterface({ input: child.stderr! }).on('line', (line) => report.read(line));

  let stalled = false;
  const watch = (): NodeJS.Timeout => setTimeout(() => (stalled = child.kill('SIGKILL')), stallMs);
  let watchdog = watch();
  try {
    for await (const chunk of child.stdout!) {
      clearTimeout(watchdog);
      yield chunk as Buffer;
      watchdog = watch();
    }
    const exitCode = await closed;
    if (stalled) throw badAudio('stalled');
    if (startError && !signal?.aborted) {
      const message = `ffmpeg could not be started (${startError.message}). Install it, or set SAYWIRE_FFMPEG to its path.`;
      throw new SaywireError('internal', message, { cause: startError });
    }
    if (exitCode !== 0) onFailure();
  } finally {
    clearTimeout(watchdog);
    child.kill('SIGKILL');
    await closed;
  }
}
