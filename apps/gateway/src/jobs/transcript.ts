import {
  applySpeakerTurns,
  BYTES_PER_SECOND,
  toTranscript,
  type Line,
  type PolishResult,
  type Transcript,
} from '@saywire/protocol';
import type { Database } from '../storage/tables.js';

/** What a `part` or `speakers` step stores. Times count from the step's own start. */
export type Heard = Pick<Transcript, 'lines' | 'turns' | 'speakerWarning'>;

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
export async function readTranscript(db: Database, jobId: string): Promise<Transcript> {
  const steps = await db
    .selectFrom('jobSteps')
    .select(['type', 'startByte', 'endByte', 'result'])
    .where('jobId', '=', jobId)
    .orderBy('startByte')
    .execute();
  const resultOf = <Result>(type: string): Result | undefined =>
    (JSON.parse(steps.find((step) => step.type === type)?.result ?? 'null') as Result | null) ?? undefined;

  const lines: Line[] = [];
  let speakers = resultOf<Heard>('speakers');
  let heardBytes = 0;
  for (const { type, startByte, endByte, result } of steps) {
    if (type !== 'part') continue;
    if (result === null) break;
    const heard = JSON.parse(result) as Heard;
    for (const line of heard.lines)
      lines.push({ ...shifted(line, startByte / BYTES_PER_SECOND), id: String(lines.length + 1) });
    // A recording that was not cut has its speakers found with its words.
    if (heard.turns) speakers = heard;
    heardBytes = endByte;
  }
  let transcript = toTranscript(lines, heardBytes / BYTES_PER_SECOND);
  if (speakers?.turns) {
    const { speakerWarning } = speakers;
    const turns = speakers.turns.filter(({ start }) => start < transcript.duration);
    const isLabelled = speakers.lines.length > 0;
    transcript = isLabelled ? { ...transcript, turns } : applySpeakerTurns(transcript, turns);
    if (speakerWarning) transcript.speakerWarning = speakerWarning;
  }
  return { ...transcript, ...resultOf<PolishResult>('finish') };
}
