import { spawn } from 'node:child_process';
import { pipeline } from 'node:stream/promises';
import { SaywireError } from '@saywire/protocol';
import { ffmpegEnvironment } from './ffmpeg.js';
import { ffmpegPath } from './ffmpeg-path.js';

/** Gives ffmpeg's output while `source` arrives. `refusal` is thrown if ffmpeg gives up. */
export async function* pipeThroughFfmpeg(
  source: AsyncIterable<Uint8Array>,
  parameters: string[],
  refusal: SaywireError,
  signal?: AbortSignal,
): AsyncGenerator<Buffer> {
  const child = spawn(ffmpegPath(), ['-hide_banner', '-loglevel', 'quiet', '-threads', '1', ...parameters], {
    stdio: ['pipe', 'pipe', 'ignore'],
    env: ffmpegEnvironment(),
    windowsHide: true,
    killSignal: 'SIGKILL',
    signal,
  });
  let failure: unknown;
  child.on('error', (error) => (failure ??= error));
  const closed = new Promise<number | null>((resolve) => child.on('close', resolve));
  pipeline(source, child.stdin).catch((error: unknown) => {
    // A broken pipe only means that ffmpeg gave up, which its exit code tells.
    if (!(error instanceof SaywireError)) return;
    failure ??= error;
    child.kill('SIGKILL');
  });
  try {
    for await (const chunk of child.stdout) yield chunk as Buffer;
    const exitCode = await closed;
    if (failure) throw SaywireError.from(failure);
    if (exitCode !== 0) throw refusal;
  } finally {
    child.kill('SIGKILL');
  }
}
