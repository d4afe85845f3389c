import type { SttServer, SttServerOptions } from '@saywire/stt-server';
import { CommandError, EXIT, messageFor, progress, terminal } from '@saywire/terminal';

const MEGABYTE = 1e6;
/** A model's settings and vocabulary arrive too quickly to be worth a report. */
const SMALLEST_REPORTED_BYTES = 5 * MEGABYTE;
const DOWNLOAD = Symbol('download');

export const reportDownload: SttServerOptions['onDownloadProgress'] = ({
  file,
  receivedBytes,
  totalBytes,
}) => {
  if (Math.max(receivedBytes, totalBytes) < SMALLEST_REPORTED_BYTES) return;
  if (receivedBytes === totalBytes) return progress.finish(DOWNLOAD);
  const megabytes = (bytes: number): number => Math.round(bytes / MEGABYTE);
  progress.update(DOWNLOAD, {
    label: `Downloading ${file}`,
    fraction: totalBytes ? receivedBytes / totalBytes : undefined,
    detail: `${megabytes(receivedBytes)}${totalBytes ? ` of ${megabytes(totalBytes)}` : ''} MB`,
  });
};

/** A notice may say that a download has failed, so it also takes the bar away. The next step brings it back. */
export function reportNotice(message: string): void {
  progress.finish(DOWNLOAD);
  terminal.tell(message);
}

/** Gives a failure to listen its own exit code, and leaves any other as it is. */
export function asListenError(error: unknown): unknown {
  const { cause } = error as { cause?: NodeJS.ErrnoException };
  const cannotListen = cause?.syscall === 'listen' || cause?.syscall === 'getaddrinfo';
  return cannotListen ? new CommandError(EXIT.server, messageFor(error), { cause }) : error;
}

/**
 * Starts an STT server in this process, and shows its downloads unless `quiet`. Only one that is `serving` may
 * download in the background: another command would be over long before the download.
 */
export async function startLocalServer(
  options: SttServerOptions,
  { quiet = false, serving = false } = {},
): Promise<SttServer> {
  const { startSttServer } = await import('@saywire/stt-server');
  try {
    const server = await startSttServer({
      ...options,
      backgroundDownload: serving && options.backgroundDownload,
      onDownloadProgress: quiet ? undefined : reportDownload,
      onNotice: quiet ? undefined : reportNotice,
    });
    const finish = (): void => progress.finish(DOWNLOAD);
    server.ready.then(finish, finish);
    return server;
  } catch (error) {
    throw asListenError(error);
  }
}
