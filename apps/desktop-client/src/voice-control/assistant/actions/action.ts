import type { Question } from '../schemas.js';

/** What the overlay has room for, in its fixed-width type. */
const OVERLAY = { rows: 18, columns: 56 };
const INVISIBLE = /[^\P{C}\n]|[\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]/gu;

/** Something that is ready to be done. Its place and content are fixed, so what is confirmed is what happens. */
export interface Action {
  /** Such as: Send this to "shell" */
  title: string;
  content: string;
  mayReachTerminal: boolean;
  /** Gives what the user and the model are told. That must hold no text from the screen, such as a window's title. */
  run(signal: AbortSignal): Promise<string>;
}

const writtenOut = (text: string): string =>
  text.replace(INVISIBLE, (mark) =>
    mark === '\t' ? '⇥' : `<U+${mark.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}>`,
  );

/** Anything but ASCII is taken to be twice as wide. */
const rowsOf = (line: string): number =>
  Math.ceil(line.replace(/[^ -~]/gu, '..').length / OVERLAY.columns) || 1;

/** Undefined if the action needs no confirmation. */
export function questionAbout(
  action: Action,
  hasScreenText: boolean,
): Omit<Question, 'id' | 'expiresAt'> | undefined {
  if (!action.mayReachTerminal && !hasScreenText) return undefined;
  const title = `${writtenOut(action.title)}?`;
  const content = writtenOut(action.content).replace(/\n$/, '↵');
  const rows = `${title}\n${content}`.split('\n').reduce((sum, line) => sum + rowsOf(line), 0);
  const reason = action.mayReachTerminal
    ? 'It may reach a terminal.'
    : 'The assistant has read text from your screen.';
  return { title, content, reason, fitsOverlay: rows <= OVERLAY.rows };
}
