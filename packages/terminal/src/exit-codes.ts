import { getSystemErrorMap } from 'node:util';
import type { ErrorCode, SaywireError } from '@saywire/protocol';

export const EXIT = {
  ok: 0,
  file: 1,
  usage: 2,
  server: 3,
  model: 4,
  microphone: 5,
  internal: 6,
  interrupted: 130,
} as const;

export const EXIT_CODE_HELP = `Exit codes:
  0    success
  1    a file could not be read, transcribed or written
  2    bad arguments
  3    the server or the desktop client could not be reached or started, or it refused
  4    the model or the device is not available
  5    the microphone is not available
  6    any other failure
  130  interrupted before the work was done`;

/** Any code that is not here comes from a server. */
const EXIT_BY_ERROR: Partial<Record<ErrorCode, number>> = {
  bad_audio: EXIT.file,
  limit_exceeded: EXIT.file,
  recognition_failed: EXIT.file,
  unsupported_format: EXIT.file,
  bad_message: EXIT.usage,
  bad_settings: EXIT.usage,
  unknown_language: EXIT.usage,
  unsupported_option: EXIT.usage,
  unknown_model: EXIT.model,
  bad_model: EXIT.model,
  download_failed: EXIT.model,
  device_unavailable: EXIT.model,
  microphone_unavailable: EXIT.microphone,
  internal: EXIT.internal,
  cancelled: EXIT.interrupted,
};

/** A failure that only a command can meet, and that so has no code on the wire. */
export class CommandError extends Error {
  constructor(
    readonly exitCode: number,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** By name, so that `--help` and `--version` need not load the protocol's schemas. */
const isSaywireError = (error: unknown): error is SaywireError =>
  error instanceof Error && error.name === 'SaywireError';

/** A read-only folder or a missing file is no bug, wherever it is met. A program that cannot start may be one. */
function fileProblem(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  const { errno, code, path, syscall } = error as NodeJS.ErrnoException;
  if (errno === undefined || path === undefined || syscall?.startsWith('spawn')) return undefined;
  const reason = getSystemErrorMap().get(errno)?.[1] ?? 'it cannot be used';
  return `${path}: ${reason} (${code}). Check the path, its permissions and the free space.`;
}

export function exitCodeFor(error: unknown): number {
  if (error instanceof CommandError) return error.exitCode;
  if (isSaywireError(error)) return EXIT_BY_ERROR[error.code] ?? EXIT.server;
  return fileProblem(error) ? EXIT.file : EXIT.internal;
}

/** The gateway's image leaves these out. */
const MISSING_ENGINE = /^Cannot find package '@saywire\/(stt-server|whisper|onnx|measure)'/;

/** A failure that nobody foresaw keeps its stack, for the bug report. */
export function messageFor(error: unknown): string {
  // Only the server's own faults send anyone to its log.
  if (isSaywireError(error) && error.status === 500 && error.requestId)
    return `${error.message} (Request ${error.requestId})`;
  if (error instanceof CommandError || isSaywireError(error)) return error.message;
  if (error instanceof Error && MISSING_ENGINE.test(error.message))
    return 'This needs the speech engines, which the gateway image leaves out. Run it in an STT image.';
  return fileProblem(error) ?? `Unexpected failure: ${error instanceof Error ? error.stack : String(error)}`;
}
