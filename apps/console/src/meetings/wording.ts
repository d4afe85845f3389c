import type { Meeting, MeetingTask, Speaker } from '@saywire/protocol';
import { clock } from '@saywire/ui';

/** As many as meetings.css has colours. */
const HUES = 8;

export const hueOf = (speaker: Speaker | null): number | 'none' => (speaker ? speaker.index % HUES : 'none');

export const timeIn = (seconds: number): string => clock(seconds * 1000);

export const percent = (share: number): string => `${Math.round(share * 100)}%`;

export const isRunning = (task: MeetingTask | undefined): boolean => task !== undefined && !task.problem;

export const isChanging = (meeting: Meeting): boolean =>
  meeting.recording || Object.values(meeting.tasks).some(isRunning);
