import { talkTime, type SaywireError } from '@saywire/client/browser';
import { Card, dayOf, Empty, ErrorNotice, Heading, Loading, Notice, useAttempt } from '@saywire/ui';
import { memo, useCallback, useMemo, useRef, useState, type ReactNode } from 'react';
import { RecordingFailure } from '../../dictate/dictation-notice.js';
import { href } from '../../frame/route.js';
import { factsOf } from '../library/entries.js';
import { TranscriptPanel } from '../transcript/transcript-panel.js';
import { isRunning } from '../wording.js';
import { MeetingActions } from './meeting-actions.js';
import { MeetingNotices } from './meeting-notices.js';
import { PlayerBar } from './player-bar.js';
import { SpeakersCard } from './speakers-card.js';
import { SummaryCard } from './summary-card.js';
import { Timeline } from './timeline.js';
import { useMeeting, type OpenMeeting } from './use-meeting.js';
import { usePlayback } from './use-playback.js';

function NoLines({ open: { meeting } }: { open: OpenMeeting }): ReactNode {
  const isToCome = meeting.recording || meeting.tasks.transcription;
  return (
    <Card>
      <Empty icon="people" title={isToCome ? 'No transcript yet' : 'No speech was heard'}>
        {isToCome
          ? 'It will appear here, with who said what.'
          : 'Play the recording to check that the microphone picked it up.'}
      </Empty>
    </Card>
  );
}

function Review({ open }: { open: OpenMeeting }): ReactNode {
  const { api, meeting, transcript, peaks } = open;
  const { id, duration, recording, tasks } = meeting;
  const { lines } = transcript;
  const playback = usePlayback(api.audioUrl(id));
  const talk = useMemo(() => talkTime({ lines }), [lines]);
  const speakers = useMemo(() => talk.map(({ speaker }) => speaker), [talk]);
  const isTranslated = useMemo(() => lines.some((line) => line.translation), [lines]);
  const isEnglish = useMemo(() => lines.every((line) => line.language === 'en'), [lines]);
  const [showsEnglish, setShowsEnglish] = useState(true);
  const { problem, run } = useAttempt();
  const columns = useRef<HTMLDivElement>(null);
  const { jumpTo } = playback;
  const showSource = useCallback(
    (seconds: number) => {
      jumpTo(seconds);
      // On a narrow screen the transcript is below the summary.
      columns.current!.lastElementChild!.scrollIntoView({ block: 'nearest' });
    },
    [jumpTo],
  );
  const isBusy = isRunning(tasks.translation) || isRunning(tasks.transcription);

  return (
    <>
      <ErrorNotice message={problem} />
      {!recording && duration > 0 && (
        <PlayerBar playback={playback} duration={duration}>
          <Timeline {...{ peaks, lines, speakers, duration }} />
        </PlayerBar>
      )}
      {lines.length === 0 ? (
        <NoLines open={open} />
      ) : (
        <div className="meeting-columns" ref={columns}>
          <div className="meeting-aside" role="region" aria-label="Speakers and summary" tabIndex={0}>
            <SpeakersCard open={open} talk={talk} />
            <SummaryCard open={open} onJump={showSource} />
          </div>
          <TranscriptPanel
            {...{ lines, speakers, showsEnglish }}
            playback={recording ? undefined : playback}
            onCorrect={recording ? undefined : open.correct}
          >
            {isTranslated && (
              <button
                className="button quiet"
                aria-pressed={showsEnglish}
                onClick={() => setShowsEnglish(!showsEnglish)}
              >
                Show English
              </button>
            )}
            {!isEnglish && !recording && (
              <button
                className="button quiet"
                aria-disabled={isBusy}
                onClick={() => isBusy || run(() => open.change(api.translate(id)))}
              >
                {isTranslated ? 'Translate again' : 'Translate to English'}
              </button>
            )}
          </TranscriptPanel>
        </div>
      )}
    </>
  );
}

/** `endedBy` is what ended its recording in this tab, if the user did not. */
export const MeetingPage = memo(function MeetingPage({
  id,
  endedBy,
}: {
  id: string;
  endedBy: SaywireError | undefined;
}): ReactNode {
  const { open, problem } = useMeeting(id);
  const meeting = open?.meeting;
  return (
    <div className="meetings meeting-review">
      <a className="back" href={href('meetings')}>
        All meetings
      </a>
      {(meeting || problem) && (
        <Heading
          title={meeting?.title ?? 'Meeting'}
          lead={meeting && `${dayOf(meeting.createdAt)}, ${factsOf(meeting)}`}
        >
          {open && <MeetingActions open={open} />}
        </Heading>
      )}
      <ErrorNotice message={problem} />
      {!open && !problem && <Loading />}
      {endedBy && (meeting?.recording || endedBy.code === 'microphone_unavailable') && (
        <RecordingFailure error={endedBy} />
      )}
      {meeting?.audioWarning && (
        <Notice tone="caution" title="Part of the file is missing">
          {meeting.audioWarning}
        </Notice>
      )}
      {open && <MeetingNotices open={open} />}
      {open && <Review open={open} />}
    </div>
  );
});
