import { decodeFile, saveTemporarily } from '@saywire/audio';
import {
  BYTES_PER_SECOND,
  JOB_LIMITS,
  SaywireError,
  type StreamOptions,
  type WireError,
} from '@saywire/protocol';
import type { Principal } from '../../http/principal.js';
import { OWN } from '../../backends/failover/tracked-backend.js';
import { checkAllowance } from '../allowance.js';
import { PauseFinder } from '../pause-finder.js';
import { addSteps, type NewStep } from '../step-store.js';
import { pcmKey, uploadKey } from '../tables.js';
import type { StepRun } from './step-run.js';

export interface Prepared {
  /** Why the file broke off. The audio before that is still transcribed. */
  problem?: WireError;
}

export const wantsSpeakers = ({ speakers, speakerCount }: StreamOptions): boolean =>
  speakers ?? speakerCount !== undefined;

/** Labels would not agree from one part to the next, so the speakers are found in a pass of their own over it all. */
function plan({ parts, options }: StepRun, principal: Principal, pauses: PauseFinder): NewStep[] {
  const whole = { startByte: 0, endByte: pauses.bytes };
  const cut = pauses.parts.map(({ start, end }) => ({
    type: 'part' as const,
    startByte: start,
    endByte: end,
  }));
  if (!wantsSpeakers(options) || cut.length === 1) return cut;
  const [provider = OWN] = options.providers ?? parts.speech.chain.groups(principal.cloudAllowed);
  // A cloud provider finds speakers only as it transcribes.
  return provider === OWN ? [{ type: 'speakers', ...whole }, ...cut] : [{ type: 'part', ...whole }];
}

async function* decode(
  run: StepRun,
  path: string,
  pauses: PauseFinder,
  prepared: Prepared,
): AsyncGenerator<Uint8Array> {
  try {
    for await (const chunk of decodeFile(path, { signal: run.signal, inBackground: true })) {
      pauses.push(chunk);
      if (pauses.bytes > JOB_LIMITS.audioSeconds * BYTES_PER_SECOND) {
        const message = `A job may hold ${JOB_LIMITS.audioSeconds / 3600} hours of audio. Split the file.`;
        throw new SaywireError('limit_exceeded', message);
      }
      yield chunk;
    }
  } catch (error) {
    if (pauses.bytes === 0 || !(error instanceof SaywireError) || error.code !== 'bad_audio') throw error;
    prepared.problem = error.toWire();
  }
}

/** Decodes the recording into one blob of PCM, of which each part reads its own range. */
export async function prepare(run: StepRun): Promise<void> {
  const { job, parts, signal } = run;
  const { blobs, quotas, settings, storage } = parts;
  const principal = await run.principal();
  const pauses = new PauseFinder(settings.partSeconds);
  const prepared: Prepared = {};
  const file = await saveTemporarily(await blobs.read(job.borrowedKey ?? uploadKey(job)), signal);
  try {
    await blobs.put(pcmKey(job), decode(run, file.path, pauses, prepared));
  } finally {
    await file.dispose();
  }

  // A job that was cancelled or deleted meanwhile has had its blobs deleted before this one was stored.
  const now = await storage.db.selectFrom('jobs').select('state').where('id', '=', job.id).executeTakeFirst();
  if (!now || now.state === 'cancelled' || now.state === 'completed') return blobs.delete(pcmKey(job));
  await checkAllowance(quotas, principal, pauses.bytes).catch(async (error: unknown) => {
    if (await run.renew()) await blobs.delete(pcmKey(job));
    throw error;
  });
  await run.complete(prepared, async (db) => {
    const sizes = { audioBytes: pauses.bytes, storedBytes: job.storedBytes + pauses.bytes };
    await db.updateTable('jobs').set(sizes).where('id', '=', job.id).execute();
    await addSteps(db, job, plan(run, principal, pauses));
  });
}
