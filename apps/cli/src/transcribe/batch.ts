import { setMaxListeners } from 'node:events';
import { clockTime, type StreamOptions } from '@saywire/protocol';
import { CommandError, EXIT, exitCodeFor, messageFor, progress, terminal } from '@saywire/terminal';
import pLimit from 'p-limit';
import { fallbackNote } from '../polish/flags.js';
import type { SpeechService } from '../speech/speech-service.js';
import type { ResultWriter } from './result-writer.js';
import { transcribeFile, type FileResult } from './transcribe-file.js';

/** Shorter files are done before a report of them could be read. */
const LONG_FILE_SECONDS = 60;

export interface Batch {
  service: SpeechService;
  options: StreamOptions;
  jobs: number;
  quiet: boolean;
  write: ResultWriter;
  /** Aborted from outside to interrupt, and from inside by a failure that every file would meet. */
  ending: AbortController;
}

export function reportProgress(
  key: number,
  label: string,
  doneSeconds: number,
  totalSeconds: number | undefined,
): void {
  if ((totalSeconds ?? doneSeconds) < LONG_FILE_SECONDS) return;
  progress.update(key, {
    label,
    fraction: totalSeconds && doneSeconds / totalSeconds,
    detail: clockTime(doneSeconds) + (totalSeconds ? ` of ${clockTime(totalSeconds)}` : ''),
  });
}

/** Works on several files at once and writes them in order. Gives the exit code, or throws what stopped them all. */
export async function transcribeAll(files: string[], batch: Batch): Promise<number> {
  const { service, options, ending, quiet } = batch;
  const { signal } = ending;
  setMaxListeners(0, signal);
  let fatal: Error | undefined;

  const work = async (file: string, index: number): Promise<FileResult & { stopped: boolean }> => {
    const onProgress = (done: number, total: number | undefined): void => {
      if (!quiet) reportProgress(index, file, done, total);
    };
    const result = await transcribeFile(file, { service, options, signal, onProgress });
    progress.finish(index);
    const code = result.error ? exitCodeFor(result.error) : EXIT.ok;
    if (![EXIT.ok, EXIT.file, EXIT.internal].some((own) => own === code) && !signal.aborted) {
      fatal = result.error;
      ending.abort();
    }
    return { ...result, stopped: signal.aborted };
  };
  const limit = pLimit(batch.jobs);
  const pending: (ReturnType<typeof work> | undefined)[] = files.map((file, index) =>
    limit(work, file, index),
  );

  let exitCode: number = EXIT.ok;
  const fail = (message: string, error: unknown): void => {
    terminal.complain(message);
    exitCode = Math.max(exitCode, exitCodeFor(error));
  };
  for (const [index, file] of files.entries()) {
    const { stopped, ...result } = await pending[index]!;
    pending[index] = undefined;
    const { transcript, error } = result;
    if (transcript)
      await batch.write(index, { ...result, transcript }).catch((cause) => fail(messageFor(cause), cause));
    if (error && !stopped) fail(`${file}: ${messageFor(error)}`, error);
    const warning = transcript?.speakerWarning;
    if (warning) fail(`${file}: ${warning}`, new CommandError(EXIT.file, warning));
    const note = transcript && fallbackNote(transcript);
    if (note) terminal.complain(`${file}: ${note}`);
    if (!error && !transcript?.text && !quiet) terminal.tell(`${file}: No speech was found.`);
    progress.draw();
  }
  if (fatal) throw fatal;
  return signal.aborted && !terminal.outputClosed.aborted ? EXIT.interrupted : exitCode;
}
