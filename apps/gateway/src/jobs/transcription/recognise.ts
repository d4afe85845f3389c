import { BYTES_PER_SECOND, SaywireError, type StreamOptions } from '@saywire/protocol';
import { collectTranscript, fileMessages } from '@saywire/serving';
import { OWN } from '../../backends/failover/tracked-backend.js';
import type { Principal } from '../../http/principal.js';
import type { Database } from '../../storage/tables.js';
import { checkAudioQuota } from '../audio-quota.js';
import { addSteps } from '../step-store.js';
import { rangeOf, wantsSpeakers, type StepTranscript, type TranscriptionRun } from './transcript.js';

/** A server that fails under a stream takes what it knew of the speakers with it. After these, the words go without. */
const SPEAKER_RETRIES = 3;

async function* audioOf(run: TranscriptionRun): AsyncGenerator<Uint8Array> {
  const { services, recording, step } = run;
  const { start } = rangeOf(run);
  try {
    yield* services.recordings.readPcm(recording, {
      start: start + step.startByte,
      end: start + step.endByte,
    });
  } catch (error) {
    // Any other error would be reported as bad audio, and never tried again.
    throw SaywireError.from(error);
  }
}

/** Runs the step's stretch of audio through a stream. */
async function recognise(
  run: TranscriptionRun,
  principal: Principal,
  options: StreamOptions,
): Promise<StepTranscript> {
  const { services, job, step, signal } = run;
  const stepSeconds = (step.endByte - step.startByte) / BYTES_PER_SECOND;
  const messages = fileMessages(
    (start, output) => services.speech.openPrepaid(principal, start, output),
    () => audioOf(run),
    { ...options, polish: undefined, requestId: job.id },
    signal,
  );
  const { lines, turns, speakerWarning } = await collectTranscript(messages, (message) => {
    if (message.type !== 'settled' && message.type !== 'line.completed') return;
    const seconds = message.type === 'settled' ? message.offset : message.line.start + message.line.duration;
    run.progress = Math.max(run.progress, Math.min(1, seconds / stepSeconds));
  });
  if (speakerWarning && step.failures < Math.min(SPEAKER_RETRIES, services.settings.maxAttempts - 1)) {
    throw new SaywireError('worker_failed', speakerWarning);
  }
  return { lines, turns, speakerWarning };
}

async function addFinishIfLast(db: Database, { job, step }: TranscriptionRun): Promise<void> {
  const left = db
    .selectFrom('jobSteps')
    .select('id')
    .where('jobId', '=', job.id)
    .where('state', '!=', 'done');
  if (!(await left.limit(1).executeTakeFirst())) await addSteps(db, step, [{ type: 'finish' }]);
}

/** A part is paid for in the transaction that stores its words, so once, however often it has been tried. */
export async function transcribePart(run: TranscriptionRun): Promise<void> {
  const { step } = run;
  const { quotas } = run.services;
  const { options } = run.input;
  const bytes = step.endByte - step.startByte;
  const principal = await run.principal();
  await checkAudioQuota(quotas, principal, bytes);
  // The speakers of a recording that was cut are given to its words by their times.
  const { start, end } = rangeOf(run);
  const isLabelledLater = bytes !== end - start && wantsSpeakers(options);
  const asked = isLabelledLater ? { ...options, speakers: false, words: true } : options;
  const transcript = await recognise(run, principal, asked);
  await quotas.useAudio(principal, bytes, (db) =>
    run.completeIn(db, transcript, () => addFinishIfLast(db, run)),
  );
}

export async function findSpeakers(run: TranscriptionRun): Promise<void> {
  const options = { ...run.input.options, speakersOnly: true, providers: [OWN] };
  const transcript = await recognise(run, await run.principal(), options);
  await run.complete({ ...transcript, lines: [] }, (db) => addFinishIfLast(db, run));
}
