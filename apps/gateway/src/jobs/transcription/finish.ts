import { SaywireError, type PolishResult, type StreamOptions } from '@saywire/protocol';
import type { Principal } from '../../http/principal.js';
import type { PolishSession } from '../../polish/polish-session.js';
import type { Polisher } from '../../polish/polisher.js';
import type { PolishCalls } from '../../quotas/reservation.js';
import type { Prepared } from './prepare.js';
import { joinTranscript, type TranscriptionRun } from './transcript.js';

/** Throws if the polish could never be carried out. */
export async function openPolish(
  polisher: Polisher,
  principal: Principal,
  options: StreamOptions,
  calls: PolishCalls,
): Promise<PolishSession | undefined> {
  const { polish: mode, dictionary, hotwords } = options;
  if (!mode) return undefined;
  const vocabulary = await polisher.vocabulary(principal, dictionary, hotwords);
  return polisher.openSession(principal, { ...options, mode }, vocabulary, calls);
}

async function polishWhole(run: TranscriptionRun): Promise<PolishResult | undefined> {
  const { services, job, signal } = run;
  const { options } = run.input;
  if (!options.polish) return undefined;
  const principal = await run.principal();
  const { lines } = await joinTranscript(services.storage.db, job.id);
  const calls = await services.quotas.reservePolish(principal);
  try {
    const polishing = await openPolish(services.polisher, principal, options, calls);
    signal.throwIfAborted();
    signal.addEventListener('abort', () => polishing?.cancel());
    const result = await polishing?.finish(lines);
    signal.throwIfAborted();
    return result;
  } finally {
    calls.settle();
  }
}

/** Polishes the whole text, and ends the job. */
export async function finish(run: TranscriptionRun): Promise<void> {
  const { services, job } = run;
  const { result } = await services.storage.db
    .selectFrom('jobSteps')
    .select('result')
    .where('jobId', '=', job.id)
    .where('type', '=', 'start')
    .executeTakeFirstOrThrow();
  const { problem } = JSON.parse(result ?? '{}') as Prepared;
  if (problem) throw SaywireError.fromWire(problem);
  await run.finish(await polishWhole(run));
}
