import { LiveMeeting } from '@saywire/client/react';
import { useSyncExternalStore } from 'react';
import { guardTab } from '../../frame/tab-state.js';
import { deleteMeetingAudio } from '../../unsent-audio/store.js';
import { perUser } from '../per-user.js';

const useRecording = perUser((client) => {
  const live = new LiveMeeting(client.meetings());
  guardTab(() => live.state.phase !== 'idle');
  // For the menu, which shows on every page that the microphone is on.
  live.subscribe(() => document.body.toggleAttribute('data-in-meeting', live.state.phase !== 'idle'));
  live.subscribe(() => {
    const { meeting, error } = live.state;
    // It was deleted somewhere else, so the audio that was waiting to be sent goes too.
    if (meeting && error?.code === 'not_found') deleteMeetingAudio(meeting.id).catch(reportError);
  });
  return live;
});

export function useLiveMeeting(): [LiveMeeting, LiveMeeting['state']] {
  const live = useRecording();
  return [live, useSyncExternalStore(live.subscribe, () => live.state)];
}
