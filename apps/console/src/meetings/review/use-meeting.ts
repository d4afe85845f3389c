import type { Meetings } from '@saywire/client/browser';
import type { LineChange, Meeting, MeetingLine, MeetingTranscript } from '@saywire/protocol';
import { reloadData, updateData, useData } from '@saywire/ui';
import { useMemo } from 'react';
import { useConsole } from '../../frame/console-context.js';
import { pollWhile } from '../../frame/polling.js';
import { isChanging, isRunning } from '../wording.js';

interface MeetingData {
  meeting: Meeting;
  transcript: MeetingTranscript;
  peaks: number[];
}

export interface OpenMeeting extends MeetingData {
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
  const key = ['meeting', id];
  const { value, problem } = useData(
    key,
    async ({ client: cache }): Promise<MeetingData> => {
      const meeting = await api.get(id);
      // A poll finds the last value still valid. A reload after a change of ours does not, and reads everything.
      const { data: previous, isInvalidated } = cache.getQueryState<MeetingData>(key) ?? {};
      if (previous && !isInvalidated && stageOf(previous.meeting) === stageOf(meeting))
        return { ...previous, meeting };
      const [transcript, peaks] = await Promise.all([api.transcript(id), api.waveform(id)]);
      return { meeting, transcript, peaks };
    },
    { refetchInterval: pollWhile(({ meeting }) => isChanging(meeting)), keepOnError: true },
  );

  const open = useMemo(
    (): OpenMeeting | undefined =>
      value && {
        ...value,
        api,
        async change(work) {
          await work;
          await reloadData(key);
        },
        async correct(line, change) {
          const saved = await api.correctLine(id, line.id, change);
          await updateData<MeetingData>(key, ({ transcript, ...rest }) => {
            const lines = transcript.lines.map((old) => (old.id === saved.id ? saved : old));
            return { ...rest, transcript: { ...transcript, lines } };
          });
          return saved;
        },
      },
    [value],
  );
  return { open, problem };
}
