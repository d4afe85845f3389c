import type { Transcript } from '@saywire/protocol';
import type { Database } from '../../storage/tables.js';
import type { JobKind } from '../job-kind.js';
import type { StepRun } from '../step-run.js';
import { finish } from './finish.js';
import { prepare } from './prepare.js';
import { findSpeakers, transcribePart } from './recognise.js';
import { joinTranscript, type TranscriptionInput } from './transcript.js';

interface Declaration<Input> extends Pick<JobKind<Input>, 'name' | 'task' | 'isKept'> {
  /**
   * Puts the words where they belong, in the transaction that completes the delivery. It runs once for each end of
   * the job. Unless that completed, the transcript stops at the first part that is missing.
   */
  store(db: Database, run: StepRun<Input>, transcript: Transcript): Promise<void>;
}

/** A kind of job that runs a recording's audio through a speech model: `prepare`, the parts side by side, `finish`. */
export function transcriptionKind<Input extends TranscriptionInput = TranscriptionInput>({
  store,
  ...declared
}: Declaration<Input>): JobKind<Input> {
  return {
    ...declared,
    isTranscription: true,
    start: prepare,
    steps: { speakers: findSpeakers, part: transcribePart, finish },
    async deliver(run) {
      const { storage, recordings } = run.services;
      const transcript = await joinTranscript(storage.db, run.job.id);
      await run.complete(undefined, (db) => store(db, run, transcript));
      await recordings.emptyTrash(run.recording.id);
    },
  };
}
