import type { Status } from '../control/index.js';
import { describeListening } from '../voice-control/hands-free/schemas.js';
import { describeActivity, type SequenceActivity } from '../voice-control/sequences/schemas.js';
import type { Glyph } from './icons.js';

export type TrayAction =
  | 'start'
  | 'stop'
  | 'pause'
  | 'resume'
  | 'cancel'
  | 'confirm'
  | 'discard'
  | 'listen'
  | 'stopListening'
  | 'stopSequence'
  | 'review'
  | 'copyLast'
  | 'copyRaw'
  | 'history'
  | 'settings'
  | 'update'
  | 'quit';

/** An item without an action only informs, and null is a separator. */
export type TrayItem = { label: string; action?: TrayAction } | null;

const CANCEL: TrayItem = { label: 'Cancel', action: 'cancel' };
const STOP: TrayItem = { label: 'Stop and insert', action: 'stop' };

const STATES: Record<Status['state'], { glyph: Glyph; label: string; items: TrayItem[] }> = {
  idle: { glyph: 'wave', label: 'Ready', items: [{ label: 'Start dictating', action: 'start' }] },
  recording: {
    glyph: 'microphone',
    label: 'Listening',
    items: [STOP, { label: 'Pause', action: 'pause' }, CANCEL],
  },
  paused: { glyph: 'pause', label: 'Paused', items: [{ label: 'Resume', action: 'resume' }, STOP, CANCEL] },
  processing: { glyph: 'dots', label: 'Finishing', items: [CANCEL] },
  confirming: {
    glyph: 'tick',
    label: 'Waiting for your answer',
    items: [
      { label: 'Insert', action: 'confirm' },
      { label: 'Discard', action: 'discard' },
    ],
  },
};

/** A sequence takes over the icon and the top of the menu. */
function sequenceTray(activity: SequenceActivity, rest: TrayItem[]): ReturnType<typeof describeTray> {
  const { label } = describeActivity(activity);
  const isRecording = activity.phase === 'recording';
  const item: TrayItem =
    activity.phase === 'reviewing'
      ? { label: 'Review the recording…', action: 'review' }
      : { label: isRecording ? 'End the recording' : 'Stop the sequence', action: 'stopSequence' };
  return {
    glyph: isRecording ? 'alert' : 'dots',
    tooltip: `Saywire: ${label}`,
    items: [{ label }, item, null, ...rest],
  };
}

/** `status` is undefined while the core cannot be reached. */
export function describeTray(
  status:
    | (Pick<Status, 'state' | 'problems' | 'keptTakes'> & Partial<Pick<Status, 'handsFree' | 'sequence'>>)
    | undefined,
  readyVersion?: string,
): { glyph: Glyph; tooltip: string; items: TrayItem[] } {
  if (status?.sequence)
    return sequenceTray(status.sequence, describeTray({ ...status, sequence: undefined }).items);
  const handsFree = status?.handsFree?.listening ? status.handsFree : undefined;
  // An open microphone matters more than any problem.
  const needsAttention = !status || (status.state === 'idle' && !handsFree && status.problems.length > 0);
  const { glyph, label, items } = status ? STATES[status.state] : { ...STATES.idle, items: [] };
  const heading = needsAttention
    ? status
      ? 'Needs attention'
      : 'Not running'
    : handsFree && status.state === 'idle'
      ? describeListening(handsFree)
      : label;
  // A restart would cut a take short.
  const offersUpdate = readyVersion && status?.state === 'idle';
  return {
    glyph: needsAttention ? 'alert' : handsFree ? 'microphone' : glyph,
    tooltip: `Saywire: ${heading}`,
    items: [
      { label: heading, action: needsAttention ? 'settings' : undefined },
      null,
      ...items,
      handsFree
        ? { label: 'Stop listening', action: 'stopListening' }
        : { label: 'Listen hands-free', action: status && 'listen' },
      { label: 'Copy the last text', action: status && 'copyLast' },
      { label: 'Copy it as heard', action: status && 'copyRaw' },
      null,
      {
        label: status?.keptTakes ? `History (${status.keptTakes} not delivered)…` : 'History…',
        action: 'history',
      },
      { label: 'Settings…', action: 'settings' },
      ...(offersUpdate ? [{ label: `Restart to update to ${readyVersion}`, action: 'update' } as const] : []),
      null,
      { label: 'Quit Saywire', action: 'quit' },
    ],
  };
}
