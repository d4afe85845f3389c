import type { SaywireClient, SubmitOptions } from '@saywire/client';
import { isJobOver, SaywireError, type Job } from '@saywire/protocol';
import { printableLine, terminal } from '@saywire/terminal';
import type { FileOptions, FileResult } from './transcribe-file.js';

/** After Ctrl-C, a gateway that does not answer must not hold the command up. */
const GOODBYE_MS = 3000;

type Jobs = ReturnType<SaywireClient['jobs']>;
type Watcher = Pick<FileOptions, 'signal' | 'onProgress'>;

async function resultOf(jobs: Jobs, job: Job): Promise<FileResult> {
  const transcript = await jobs.transcript(job.id);
  if (job.state === 'completed') return { transcript };
  const error = job.error
    ? SaywireError.fromWire(job.error)
    : new SaywireError('conflict', 'The job was cancelled.');
  return {
    transcript: transcript.text ? transcript : undefined,
    error,
    unfinished: transcript.duration !== job.duration,
  };
}

/** Waits for a job's end, and gives its words. */
export async function followJob(
  jobs: Jobs,
  id: string,
  { signal, onProgress }: Watcher,
): Promise<FileResult> {
  const told = new Set<string>();
  const job = await jobs.wait(id, {
    signal,
    onProgress({ name, state, progress, duration, error }) {
      if (duration) onProgress(progress * duration, duration);
      if (!error || isJobOver(state) || told.has(error.code)) return;
      told.add(error.code);
      terminal.complain(`${printableLine(name)}: ${error.message} The gateway keeps trying.`);
    },
  });
  return resultOf(jobs, job);
}

/** An interruption cancels the job, and keeps the words so far. A lost connection leaves it running. */
export async function transcribeAsJob(
  jobs: Jobs,
  path: string,
  options: SubmitOptions,
  watcher: Watcher,
): Promise<FileResult> {
  const { id } = await jobs.submit(path, { ...options, signal: watcher.signal });
  try {
    return await followJob(jobs, id, watcher);
  } catch (cause) {
    const error = SaywireError.from(cause);
    if (!watcher.signal.aborted) {
      if (!error.retryable) throw error;
      throw new SaywireError(
        error.code,
        `${error.message} The job goes on there: run \`saywire jobs get ${id}\`.`,
      );
    }
    const signal = AbortSignal.timeout(GOODBYE_MS);
    const transcript = await jobs.cancel(id, { signal }).then(() => jobs.transcript(id, { signal }));
    return { transcript: transcript.text ? transcript : undefined, error, unfinished: true };
  }
}
