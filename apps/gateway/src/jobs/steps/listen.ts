import { BYTES_PER_SECOND, SaywireError, type StreamOptions } from '@saywire/protocol';
import { collectTranscript, fileMessages } from '@saywire/serving';
import type { Principal } from '../../http/principal.js';
import { OWN } from '../../backends/failover/tracked-backend.js';
import { checkAllowance } from '../allowance.js';
import { pcmKey } from '../tables.js';
import type { Heard } from '../transcript.js';
import { completeStep } from '../transitions.js';
import { wantsSpeakers } from './prepare.js';
import type { StepRun } from './step-run.js';

/** A server that fails under a stream takes what it knew of the speakers with it. After these, the words go without. */
const SPEAKER_RETRIES = 3;

async function* audioOf({ parts, job, step }: StepRun): AsyncGenerator<Uint8Array> {
  let bytes = 0;
  try {
    for await (const chunk of await parts.blobs.read(pcmKey(job), {
      start: step.startByte,
      end: step.endByte,
    })) {
      bytes += (chunk as Buffer).length;
      yield chunk as Buffer;
    }
    if (bytes < step.endByte - step.startByte) throw new Error('The stored audio ended early');
  } catch (error) {
    throw SaywireError.from(error);
  }
}

async function listen(run: StepRun, principal: Principal, options: StreamOptions): Promise<Heard> {
  const { parts, job, step, signal } = run;
  const messages = fileMessages(
    (start, output) => parts.speech.openPrepaid(principal, start, output),
    () => audioOf(run),
    { ...options, polish: undefined, requestId: job.id },
    signal,
  );
  const { lines, turns, speakerWarning } = await collectTranscript(messages, (message) => {
    if (message.type !== 'settled' && message.type !== 'line.completed') return;
    const seconds = message.type === 'settled' ? message.offset : message.line.start + message.line.duration;
    run.doneBytes = Math.max(run.doneBytes, Math.floor(seconds * BYTES_PER_SECOND));
  });
  if (speakerWarning && step.failures < Math.min(SPEAKER_RETRIES, parts.settings.maxAttempts - 1)) {
    throw new SaywireError('worker_failed', speakerWarning);
  }
  return { lines, turns, speakerWarning };
}

/** A part is paid for in the transaction that stores its words, so once, however often it has been tried. */
export async function transcribePart(run: StepRun): Promise<void> {
  const { parts, job, step, options } = run;
  const bytes = step.endByte - step.startByte;
  const principal = await run.principal();
  await checkAllowance(parts.quotas, principal, bytes);
  // The speakers of a recording that was cut are given to its words by their times.
  const isLabelledLater = bytes !== job.audioBytes && wantsSpeakers(options);
  const heard = await listen(
    run,
    principal,
    isLabelledLater ? { ...options, speakers: false, words: true } : options,
  );
  await parts.quotas.useAudio(principal, bytes, (db) => completeStep(db, job, step, heard));
}

export async function findSpeakers(run: StepRun): Promise<void> {
  const options = { ...run.options, speakersOnly: true, providers: [OWN] };
  await run.complete({ ...(await listen(run, await run.principal(), options)), lines: [] });
}
