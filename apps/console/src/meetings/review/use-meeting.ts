import type { Meetings } from '@saywire/client/browser';
import type { LineChange, Meeting, MeetingLine, MeetingTranscript } from '@saywire/protocol';
import { useMemo, useRef } from 'react';
import { useConsole } from '../../frame/console-context.js';
import { usePolled } from '../use-polled.js';
import { isChanging, isRunning } from '../wording.js';

interface Loaded {
  meeting: Meeting;
  transcript: MeetingTranscript;
  peaks: number[];
}

export interface OpenMeeting extends Loaded {
  api: Meetings;
  /** Makes a change on the server, and shows its result. */
  change(work: Promise<unknown>): Promise<void>;
  correct(line: MeetingLine, change: LineChange): Promise<MeetingLine>;
}

/** The transcript may be megabytes, so it is read again only when this changes. */
const stageOf = ({ recording, duration, tasks }: Meeting): string =>
  JSON.stringify([
    recording,
    Math.floor(duration / 20),
    Object.entries(tasks).map(([kind, task]) => [kind, isRunning(task)]),
  ]);

export function useMeeting(id: string): { open: OpenMeeting | undefined; problem: string | undefined } {
  const { client } = useConsole();
  const api = useMemo(() => client.meetings(), [client]);
  /** Counts our own changes, so that a load which began before one is not taken to hold it. */
  const changes = useRef(0);
  const corrected = useRef<MeetingLine[]>([]);

  const { value, problem, reload } = usePolled<Loaded & { stage: string; corrections: number }>(
    async (previous) => {
      const [changesSeen, corrections] = [changes.current, corrected.current.length];
      const meeting = await api.get(id);
      const stage = `${changesSeen} ${stageOf(meeting)}`;
      if (previous?.stage === stage) {
        const fresh = new Map(
          corrected.current.slice(previous.corrections, corrections).map((line) => [line.id, line]),
        );
        const { transcript } = previous;
        const lines =
          fresh.size > 0 ? transcript.lines.map((line) => fresh.get(line.id) ?? line) : transcript.lines;
        return { ...previous, meeting, corrections, transcript: { ...transcript, lines } };
      }
      const [transcript, peaks] = await Promise.all([api.transcript(id), api.waveform(id)]);
      return { meeting, transcript, peaks, stage, corrections };
    },
    ({ meeting }) => isChanging(meeting),
  );

  const open = useMemo(
    (): OpenMeeting | undefined =>
      value && {
        ...value,
        api,
        async change(work) {
          await work;
          changes.current++;
          await reload();
        },
        async correct(line, change) {
          const saved = await api.correctLine(id, line.id, change);
          corrected.current.push(saved);
          await reload();
          return saved;
        },
      },
    [value],
  );
  return { open, problem };
}
