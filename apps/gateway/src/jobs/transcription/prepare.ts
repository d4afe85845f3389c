import { BYTES_PER_SECOND, JOB_LIMITS, SaywireError, type WireError } from '@saywire/protocol';
import { OWN } from '../../backends/failover/tracked-backend.js';
import type { Principal } from '../../http/principal.js';
import { pcmOffsetOf } from '../../recordings/audio-format.js';
import { Decoding } from '../../recordings/decoding.js';
import { updateRecording } from '../../recordings/recording-store.js';
import type { StoredPcm } from '../../recordings/recordings.js';
import { noSuchBlob } from '../../storage/blobs/blob-store.js';
import { checkAudioQuota } from '../audio-quota.js';
import { addSteps, type NewStep } from '../step-store.js';
import { PauseFinder } from './pause-finder.js';
import { rangeOf, wantsSpeakers, type TranscriptionRun } from './transcript.js';

export interface Prepared {
  /** Why the file broke off. The audio before that is still transcribed. */
  problem?: WireError | undefined;
}

function checkLength(pcmBytes: number): void {
  if (pcmBytes <= JOB_LIMITS.audioSeconds * BYTES_PER_SECOND) return;
  const message = `A job may hold ${JOB_LIMITS.audioSeconds / 3600} hours of audio. Split the file.`;
  throw new SaywireError('limit_exceeded', message);
}

/** Labels would not agree from one part to the next, so the speakers are found in a pass of their own over it all. */
function plan(
  { services, input: { options } }: TranscriptionRun,
  principal: Principal,
  pauses: PauseFinder,
): NewStep[] {
  const whole = { startByte: 0, endByte: pauses.bytes };
  const cut = pauses.parts.map(({ start, end }) => ({ type: 'part', startByte: start, endByte: end }));
  if (!wantsSpeakers(options) || cut.length === 1) return cut;
  const [provider = OWN] = options.providers ?? services.speech.chain.groups(principal.cloudAllowed);
  // A cloud provider finds speakers only as it transcribes.
  return provider === OWN ? [{ type: 'speakers', ...whole }, ...cut] : [{ type: 'part', ...whole }];
}

/**
 * Finds the pauses at which to cut the audio, and adds a step for each part. Parts read their own range of the
 * recording's PCM. Only a file that does not hold it as such gets a decoded copy, which lasts as long as the job.
 */
export async function prepare(run: TranscriptionRun): Promise<void> {
  const { recording, signal } = run;
  const { recordings, quotas, settings } = run.services;
  const principal = await run.principal();
  const pauses = new PauseFinder(settings.partSeconds);

  async function* watched(pcm: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of pcm) {
      signal.throwIfAborted();
      pauses.push(chunk);
      yield chunk;
    }
  }
  async function watch(pcm: AsyncIterable<Uint8Array>): Promise<void> {
    for (const chunks = watched(pcm); !(await chunks.next()).done;);
  }
  async function addParts(decoded?: StoredPcm, damage?: SaywireError): Promise<void> {
    await checkAudioQuota(quotas, principal, pauses.bytes);
    await run.complete({ problem: damage?.toWire() } satisfies Prepared, async (db) => {
      await addSteps(db, run.step, plan(run, principal, pauses));
      if (decoded) await updateRecording(db, recording, decoded);
    });
  }

  if (recording.pcmKey) {
    await watch(recordings.readPcm(recording, rangeOf(run)));
    // A live meeting may have been sent lines alone. The decoder refuses an empty file likewise.
    if (pauses.bytes === 0) throw new SaywireError('bad_audio', `This ${recording.kind} has no audio.`);
    return addParts();
  }
  if (!recording.fileKey) throw noSuchBlob();
  const file = await recordings.blobs.asFile(recording.fileKey, signal);
  try {
    const decoding = new Decoding(file.path, { signal, inBackground: true, checkLength });
    const pcmOffset = await pcmOffsetOf(file.path);
    if (pcmOffset === undefined) {
      await recordings.storePcm(recording, watched(decoding), (copy) => addParts(copy, decoding.damage));
    } else {
      await watch(decoding);
      await addParts({ pcmKey: recording.fileKey, pcmOffset, pcmBytes: decoding.bytes }, decoding.damage);
    }
  } finally {
    await file.dispose();
  }
}
