import {
  applySpeakerTurns,
  BYTES_PER_SECOND,
  toTranscript,
  type Line,
  type PolishResult,
  type StreamOptions,
  type Transcript,
} from '@saywire/protocol';
import { toBytes } from '../../quotas/reservation.js';
import type { ByteRange } from '../../storage/blobs/blob-store.js';
import type { Database } from '../../storage/tables.js';
import type { StepRun } from '../step-run.js';

export interface TranscriptionInput {
  options: StreamOptions;
  /** Where in the recording to begin, in seconds. The steps' bytes and the transcript's times count from there. */
  offset?: number;
}
export type TranscriptionRun = StepRun<TranscriptionInput>;

/** The stretch of its recording's decoded audio that a job covers. */
export const rangeOf = ({ input, recording }: TranscriptionRun): ByteRange => ({
  start: toBytes(input.offset ?? 0),
  end: recording.pcmBytes ?? 0,
});

export const wantsSpeakers = ({ speakers, speakerCount }: StreamOptions): boolean =>
  speakers ?? speakerCount !== undefined;

/** What a `part` or `speakers` step stores. Times count from the step's own start. */
export type StepTranscript = Pick<Transcript, 'lines' | 'turns' | 'speakerWarning'>;

function shifted(line: Line, seconds: number): Line {
  const later = (time: number): number => Math.round((time + seconds) * 1e7) / 1e7;
  return {
    ...line,
    start: later(line.start),
    ...(line.words && {
      words: line.words.map((word) => ({ ...word, start: later(word.start), end: later(word.end) })),
    }),
  };
}

/** Joins what a job's steps have stored, up to the first part that is not done. */
export async function joinTranscript(db: Database, jobId: string): Promise<Transcript> {
  const steps = await db
    .selectFrom('jobSteps')
    .select(['type', 'startByte', 'endByte', 'result'])
    .where('jobId', '=', jobId)
    .orderBy('startByte')
    .execute();
  const resultOf = <Result>(type: string): Result | undefined =>
    (JSON.parse(steps.find((step) => step.type === type)?.result ?? 'null') as Result | null) ?? undefined;

  const lines: Line[] = [];
  let speakers = resultOf<StepTranscript>('speakers');
  let doneBytes = 0;
  for (const { type, startByte, endByte, result } of steps) {
    if (type !== 'part') continue;
    if (result === null) break;
    const part = JSON.parse(result) as StepTranscript;
    for (const line of part.lines)
      lines.push({ ...shifted(line, startByte / BYTES_PER_SECOND), id: String(lines.length + 1) });
    // A recording that was not cut has its speakers found with its words.
    if (part.turns) speakers = part;
    doneBytes = endByte;
  }
  let transcript = toTranscript(lines, doneBytes / BYTES_PER_SECOND);
  if (speakers?.turns) {
    const { speakerWarning } = speakers;
    const turns = speakers.turns.filter(({ start }) => start < transcript.duration);
    const isLabelled = speakers.lines.length > 0;
    transcript = isLabelled ? { ...transcript, turns } : applySpeakerTurns(transcript, turns);
    if (speakerWarning) transcript.speakerWarning = speakerWarning;
  }
  return { ...transcript, ...resultOf<PolishResult>('finish') };
}
