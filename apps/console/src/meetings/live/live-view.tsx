import type { LiveMeeting } from '@saywire/client/react';
import { Heading, Notice } from '@saywire/ui';
import { useMemo, type ReactNode } from 'react';
import { RecorderBar } from '../../dictate/recorder-bar.js';
import { TextWithCommands } from '../text-with-commands.js';
import { LineList } from '../transcript/line-list.js';
import { LineRow } from '../transcript/line-row.js';

function LiveMeetingNotice({ state }: { state: LiveMeeting['state'] }): ReactNode {
  const { saveProblem, reconnecting, linesProblem, speakerWarning } = state;
  if (saveProblem || reconnecting) {
    return (
      <Notice tone="waiting" title="Connection lost, reconnecting">
        Keep talking. The audio is kept in this browser, and is sent when the server is back.
      </Notice>
    );
  }
  if (linesProblem) {
    return (
      <Notice tone="caution" title="Still recording, without live text">
        {linesProblem.message} The audio is being saved, and the rest can be transcribed once you stop.
      </Notice>
    );
  }
  return (
    speakerWarning && (
      <Notice tone="info" title="Speakers are not being told apart">
        <TextWithCommands text={speakerWarning} />
      </Notice>
    )
  );
}

export function LiveView({ live, state }: { live: LiveMeeting; state: LiveMeeting['state'] }): ReactNode {
  const { lines, openLine } = state;
  // The meter changes the state 25 times a second, and the text far less often.
  const text = useMemo(() => {
    const shown = openLine?.text ? [...lines, openLine] : lines;
    if (shown.length === 0) return <p className="no-lines">What is said will appear here.</p>;
    return (
      <LineList lines={shown} followsEnd>
        {(line, startsTurn) => <LineRow line={line} startsTurn={startsTurn} isOpen={line === openLine} />}
      </LineList>
    );
  }, [lines, openLine]);
  return (
    <div className="meetings live-meeting">
      <Heading
        title="Recording a meeting"
        lead="It is saved as it goes, and carries on while you visit other pages."
      />
      <LiveMeetingNotice state={state} />
      <div className="sheet">
        {text}
        <RecorderBar state={state} canRecord={false} onRecord={live.start} onStop={live.stop} />
      </div>
    </div>
  );
}
