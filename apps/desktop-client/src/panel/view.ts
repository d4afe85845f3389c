import { clockTime } from '@saywire/protocol';
import { printableLine, toRows } from '@saywire/terminal';
import type { ControlEvent } from '../control/events.js';
import { describeListening } from '../voice-control/hands-free/schemas.js';
import { describeActivity } from '../voice-control/sequences/schemas.js';

export interface PanelView {
  phase: 'idle' | 'opening' | 'recording' | 'paused' | 'processing' | 'confirming';
  take: number | null;
  durationMs: number;
  level: number;
  text: string;
  partial: string;
  /** The words as they were heard, where polish changed them. It changes places with `text` while `isRaw`. */
  otherText?: string;
  isRaw?: boolean;
  /** Set while the text belongs to a take that failed, and whose audio is kept. */
  keptId?: string;
  note: string;
}

export const EMPTY_VIEW: PanelView = {
  phase: 'idle',
  take: null,
  durationMs: 0,
  level: 0,
  text: '',
  partial: '',
  note: '',
};

const DELIVERED = { copied: 'Copied.', stdout: '', none: 'No words were heard.' } as Record<string, string>;
const CANCELLED = {
  user: 'Cancelled.',
  'too-short': 'That was too short.',
  shortcut: '',
  expired: 'The preview expired.',
};

/** The last text stays until new speech replaces it, so that a copy or a cancelled paste loses nothing. */
export function nextView(view: PanelView, event: ControlEvent): PanelView {
  if (event.type === 'started') return { ...view, phase: 'opening', take: event.take, level: 0 };
  if (event.type === 'hands-free') return { ...view, note: `${describeListening(event)}.` };
  if (event.type === 'sequence')
    return { ...view, note: event.activity ? describeActivity(event.activity).label : (event.outcome ?? '') };
  if (event.type === 'assistant') return view;
  if (event.take !== view.take) return event.type === 'error' ? { ...view, note: event.message } : view;
  const ended = { ...view, phase: 'idle', level: 0 } as const;
  switch (event.type) {
    case 'recording': {
      const { durationMs, level, text, connected } = event;
      const note = connected ? '' : 'The server is being reached again. Keep talking.';
      return {
        phase: 'recording',
        take: view.take,
        durationMs,
        level,
        text: text.final,
        partial: text.partial,
        note,
      };
    }
    case 'processing': {
      const { final, partial } = event.text;
      return { ...view, phase: 'processing', level: 0, ...((final || partial) && { text: final, partial }) };
    }
    case 'paused':
      if (event.preview) return { ...view, phase: 'confirming', text: event.preview.text, partial: '' };
      return event.reason === 'muted'
        ? { ...view, note: 'The microphone is silent.' }
        : { ...view, phase: 'paused', level: 0 };
    case 'completed': {
      const note = [DELIVERED[event.delivery] ?? 'Inserted.', ...event.notes].join(' ').trim();
      const { text, raw } = event;
      // A copy or an insertion of the text on show comes back as a take of its own.
      const versions =
        text === view.text && raw === text ? {} : { otherText: raw === text ? undefined : raw, isRaw: false };
      return { ...ended, ...versions, text, partial: '', keptId: undefined, note };
    }
    case 'cancelled': {
      const wasSpeech = view.phase === 'recording' || view.phase === 'paused';
      return { ...ended, ...(wasSpeech && { text: '' }), partial: '', note: CANCELLED[event.reason] };
    }
    case 'error':
      return {
        ...ended,
        keptId: event.keptId,
        note: event.keptId ? `${event.message} The take was kept.` : event.message,
      };
  }
}

const METER_CELLS = 16;
const LABELS = {
  idle: '○ Ready',
  opening: '◌ Starting',
  recording: '● Listening',
  paused: '‖ Paused',
  processing: '◐ Working',
  confirming: '? Insert this?',
};

function keysOf({ phase, text, keptId, otherText, isRaw }: PanelView): string[] {
  if (phase === 'recording') return ['Space stop', 'p pause', 'd discard'];
  if (phase === 'paused') return ['Space stop', 'p resume', 'd discard'];
  if (phase === 'confirming') return ['Enter accept', 'd discard'];
  if (phase !== 'idle') return ['d cancel'];
  if (keptId) return ['Space talk', 'r retry', 's save audio', 'd discard'];
  if (!text) return ['Space talk (tap or hold)'];
  const swap = otherText ? [isRaw ? 'h polished' : 'h as heard'] : [];
  return ['Space talk', 'c copy', 'i insert', ...swap, 's save', 'd discard'];
}

/** Keeps each of `pieces` on one row, where it fits one. */
function fill(pieces: string[], columns: number): string[] {
  const rows = [''];
  for (const piece of pieces) {
    if (rows.at(-1) && toRows((rows.at(-1)! + piece).trimEnd(), columns).length > 1) rows.push('');
    const joined = rows.pop()! + piece;
    const spaces = joined.slice(joined.trimEnd().length);
    rows.push(...toRows(joined.trimEnd(), columns));
    rows[rows.length - 1] += spaces;
  }
  return rows;
}

const wrap = (text: string, columns: number): string[] =>
  text.split('\n').flatMap((line) => fill(printableLine(line).split(/(?<= )(?! )/), columns));

/** Takes no room, and marks where the grey begins. */
const PARTIAL_MARK = '\u200b';

/** The whole screen, a string for each row. A text that is too tall shows its end. */
export function drawPanel(
  view: PanelView,
  size: { columns: number; rows: number },
  inColour: boolean,
): string[] {
  const columns = Math.max(2, size.columns - 1);
  const paint = (code: number, text: string): string =>
    inColour && text ? `\x1b[${code}m${text}\x1b[0m` : text;
  const cells = Math.round(Math.min(1, Math.max(0, view.level)) * METER_CELLS);
  const isOpen = view.phase === 'recording' || view.phase === 'paused';
  const meter = isOpen
    ? `  ${clockTime(view.durationMs / 1000)}  ${'█'.repeat(cells)}${'░'.repeat(METER_CELLS - cells)}`
    : '';
  const rule = paint(90, '─'.repeat(columns));
  const head = [
    paint(view.phase === 'recording' ? 31 : 1, toRows(LABELS[view.phase] + meter, columns)[0]!),
    rule,
  ];
  const keys = [...keysOf(view), 'q quit'].map((key) => `${key}   `);
  const foot = [
    ...wrap(view.note, columns).map((row) => paint(33, row.trimEnd())),
    rule,
    ...fill(keys, columns).map((row) => row.trimEnd()),
  ];

  const height = Math.max(1, size.rows - head.length - foot.length);
  const solid = view.text.replaceAll(PARTIAL_MARK, '').slice(-height * columns);
  let isPartial = false;
  const body = wrap(solid + PARTIAL_MARK + view.partial.replaceAll(PARTIAL_MARK, ''), columns).map((row) => {
    const [before = '', after] = row.trimEnd().split(PARTIAL_MARK);
    if (after === undefined) return isPartial ? paint(90, before) : before;
    isPartial = true;
    return before + paint(90, after);
  });
  const blank = Array<string>(Math.max(0, height - body.length)).fill('');
  return [...head, ...body.slice(-height), ...blank, ...foot].slice(0, size.rows);
}
