import { SaywireError, type PolishResult, type StreamOptions } from '@saywire/protocol';
import type { Principal } from '../../http/principal.js';
import type { PolishSession } from '../../polish/polish-session.js';
import type { Polisher } from '../../polish/polisher.js';
import type { PolishCalls } from '../../quotas/reservation.js';
import { readTranscript } from '../transcript.js';
import { endJob } from '../transitions.js';
import type { Prepared } from './prepare.js';
import type { StepRun } from './step-run.js';

/** Throws if the polish could never be carried out. */
export async function openPolish(
  polisher: Polisher,
  principal: Principal,
  { polish, context, selection, clipboard, translateTo, skipRules, dictionary, hotwords }: StreamOptions,
  calls: PolishCalls,
): Promise<PolishSession | undefined> {
  if (!polish) return undefined;
  const vocabulary = await polisher.vocabulary(principal, dictionary, hotwords);
  return polisher.openSession(
    principal,
    { mode: polish, context, selection, clipboard, translateTo, skipRules },
    vocabulary,
    calls,
  );
}

async function polishWhole(run: StepRun): Promise<PolishResult | undefined> {
  const { parts, job, options, signal } = run;
  if (!options.polish) return undefined;
  const principal = await run.principal();
  const { lines } = await readTranscript(parts.storage.db, job.id);
  const calls = await parts.quotas.reservePolish(principal);
  try {
    const polishing = await openPolish(parts.polisher, principal, options, calls);
    signal.throwIfAborted();
    signal.addEventListener('abort', () => polishing?.cancel());
    const result = await polishing?.finish(lines);
    signal.throwIfAborted();
    return result;
  } finally {
    calls.settle();
  }
}

export async function finish(run: StepRun): Promise<void> {
  const { parts, job } = run;
  const { result } = await parts.storage.db
    .selectFrom('jobSteps')
    .select('result')
    .where('jobId', '=', job.id)
    .where('type', '=', 'prepare')
    .executeTakeFirstOrThrow();
  const { problem } = JSON.parse(result ?? '{}') as Prepared;
  if (problem) throw SaywireError.fromWire(problem);
  if (await run.complete(await polishWhole(run), (db) => endJob(db, job.id, 'completed'))) {
    parts.metrics.ended('completed', (Date.now() - job.createdAt) / 1000);
  }
}
