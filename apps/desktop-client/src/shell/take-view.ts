// What the overlay shows, from the events alone. The page draws it, and the app shows its window by it.
import type { ControlEvent, ControlEventOf, Delivery, LiveText } from '../control/index.js';
import { describeListening } from '../voice-control/hands-free/schemas.js';
import { describeActivity, type SequenceActivity } from '../voice-control/sequences/schemas.js';
import { assistantView } from './assistant-view.js';

export const METER_BARS = 24;

export interface TakeView {
  take: number | null;
  phase:
    | 'idle'
    | 'connecting'
    | 'recording'
    | 'hands-free'
    | 'sequence'
    | 'paused'
    | 'processing'
    | 'confirm'
    | 'done'
    | 'dropped'
    | 'problem';
  label: string;
  detail?: string;
  text: LiveText;
  levels: readonly number[];
  durationMs: number;
  preview?: ControlEventOf<'paused'>['preview'];
  /** The assistant's words, and what it would do if that is confirmed. */
  answer?: string;
  action?: string;
  /** Set once the take has ended: how long its outcome stays up. */
  lingerMs?: number;
}

export const IDLE_VIEW: TakeView = {
  take: null,
  phase: 'idle',
  label: '',
  text: { final: '', partial: '' },
  levels: Array<number>(METER_BARS).fill(0),
  durationMs: 0,
};

const GLANCE_MS = 900;
const READING_MS = 7000;

const OUTCOMES: Partial<Record<Delivery, string>> = {
  copied: 'Copied to the clipboard',
  stdout: 'Done',
  none: 'No speech heard',
};

function paused(view: TakeView, { reason, preview }: ControlEventOf<'paused'>): TakeView {
  if (reason === 'user') return { ...view, phase: 'paused', label: 'Paused' };
  if (reason === 'muted') return { ...view, phase: 'paused', label: 'The microphone is muted' };
  const label = preview?.replacing === undefined ? 'Insert this?' : 'Replace the selection?';
  return {
    ...view,
    phase: 'confirm',
    label,
    preview,
    detail: 'Tap your dictation key to confirm, or Esc to discard.',
  };
}

/** What stays up between takes while hands-free is on. */
function restingView(event: ControlEventOf<'hands-free'>): TakeView {
  if (!event.listening) return IDLE_VIEW;
  const text = { final: event.collected, partial: event.hearing ?? '' };
  return { ...IDLE_VIEW, phase: 'hands-free', label: describeListening(event), text };
}

function handsFree(shown: TakeView, event: ControlEventOf<'hands-free'>): TakeView {
  const view = restingView(event);
  if (event.outcome && event.listening)
    return { ...view, detail: event.outcome.message, lingerMs: 3 * GLANCE_MS };
  // An outcome stays up for its time, unless there are new words to show.
  return shown.lingerMs && event.listening && event.hearing === null && shown.phase !== 'hands-free'
    ? shown
    : view;
}

/** What stays up while a sequence is recorded, reviewed or played. */
function sequenceView(activity: SequenceActivity): TakeView {
  const { label, hint } = describeActivity(activity);
  return { ...IDLE_VIEW, phase: 'sequence', label, detail: hint };
}

export function nextView(shown: TakeView, event: ControlEvent): TakeView {
  const isOpen = shown.take !== null && shown.lingerMs === undefined;
  // An earlier take may finish while the next is being spoken.
  if (isOpen && event.type !== 'started' && event.type !== 'assistant' && (event.take ?? 0) < shown.take!)
    return shown;
  const { text, levels, durationMs } = isOpen && event.take === shown.take ? shown : IDLE_VIEW;
  const view = { ...IDLE_VIEW, take: event.take, text, levels, durationMs };
  const ended = { ...view, text: IDLE_VIEW.text };
  switch (event.type) {
    case 'assistant': {
      const own = assistantView(event);
      return own ? { ...IDLE_VIEW, ...own } : IDLE_VIEW;
    }
    case 'hands-free':
      return handsFree(shown, event);
    case 'sequence':
      if (event.activity) return sequenceView(event.activity);
      return { ...ended, phase: 'dropped', label: event.outcome ?? '', lingerMs: 3 * GLANCE_MS };
    case 'started':
      return { ...view, phase: 'connecting', label: 'Connecting' };
    case 'recording':
      return {
        ...view,
        phase: 'recording',
        label: 'Listening',
        detail: event.connected ? undefined : 'Reaching the server. Keep talking: nothing is lost.',
        text: event.text,
        levels: [...levels.slice(1), event.level],
        durationMs: event.durationMs,
      };
    case 'paused':
      return paused(view, event);
    case 'processing':
      return { ...view, phase: 'processing', label: 'Finishing', text: event.text };
    case 'completed': {
      const detail = event.notes.join(' ') || undefined;
      const lingerMs = detail ? READING_MS : event.delivery in OUTCOMES ? 2 * GLANCE_MS : GLANCE_MS;
      const phase = event.delivery === 'none' ? 'dropped' : 'done';
      return { ...ended, phase, label: OUTCOMES[event.delivery] ?? 'Inserted', detail, lingerMs };
    }
    case 'cancelled':
      if (event.reason === 'too-short' || event.reason === 'shortcut') return IDLE_VIEW;
      return {
        ...ended,
        phase: 'dropped',
        label: event.reason === 'user' ? 'Cancelled' : 'Discarded: not confirmed in time',
        lingerMs: GLANCE_MS,
      };
    case 'error': {
      const label = event.keptId ? 'Not inserted, but kept in History' : 'That did not work';
      return { ...ended, phase: 'problem', label, detail: event.message, lingerMs: READING_MS };
    }
  }
}

/** Calls `show` with each new view, and with the resting one once an outcome has been up for long enough. */
export function watchTakes(show: (view: TakeView) => void): {
  accept(event: ControlEvent): void;
  reset(): void;
} {
  let view = IDLE_VIEW;
  let resting = IDLE_VIEW;
  let assisting: TakeView | undefined;
  let sequence: TakeView | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const change = (next: TakeView): void => {
    if (next === view) return;
    clearTimeout(timer);
    show((view = next));
    if (next.lingerMs) timer = setTimeout(() => change(sequence ?? assisting ?? resting), next.lingerMs);
  };
  return {
    accept(event) {
      if (event.type === 'hands-free') resting = restingView(event);
      if (event.type === 'sequence') sequence = event.activity && sequenceView(event.activity);
      const next = nextView(view, event);
      if (event.type === 'assistant') assisting = next === IDLE_VIEW || next.lingerMs ? undefined : next;
      // Nothing may hide an action that a tap would confirm.
      else if (assisting?.phase === 'confirm' || (assisting && event.type === 'hands-free')) return;
      // Keys that are being recorded matter more than an open microphone.
      if (sequence && (next === IDLE_VIEW || next.phase === 'hands-free')) change(sequence);
      else change(next === IDLE_VIEW ? (assisting ?? resting) : next);
    },
    reset() {
      sequence = assisting = undefined;
      change((resting = IDLE_VIEW));
    },
  };
}
