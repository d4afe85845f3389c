import { useEffect, useRef, type ReactNode } from 'react';
import { navigate, useRoute } from '../frame/route.js';
import { Library } from './library/library.js';
import { LiveView } from './live/live-view.js';
import { useLiveMeeting } from './live/use-live-meeting.js';
import './meetings.css';
import { MeetingPage } from './review/meeting-page.js';

export default function MeetingsPage(): ReactNode {
  const [, id] = useRoute();
  const [live, state] = useLiveMeeting();
  const isLive = state.phase !== 'idle';
  const showsLive = isLive && (!id || id === state.meeting?.id);

  const showedLive = useRef(false);
  useEffect(() => {
    if (showedLive.current && !isLive && state.meeting) navigate('meetings', state.meeting.id);
    showedLive.current = showsLive;
  }, [showsLive]);

  if (showsLive) return <LiveView live={live} state={state} />;
  const shownId = id ?? (showedLive.current ? state.meeting?.id : undefined);
  if (!shownId) return <Library />;
  return (
    <MeetingPage
      key={shownId}
      id={shownId}
      endedBy={shownId === state.meeting?.id ? state.error : undefined}
    />
  );
}
