// The assistant's status in words, for the overlay, the terminal and notifications.
import type { Notice } from '../../insertion/desktop.js';
import { howToConfirm, type AssistantStatus, type Question, type Turn } from './schemas.js';

const LABELS: Record<Turn['phase'], string> = {
  thinking: 'Thinking',
  speaking: 'Speaking',
  confirming: 'Waiting for you',
  done: 'Assistant',
  cancelled: 'Cancelled',
  failed: 'That did not work',
};

export const labelOf = ({ hearing, current }: AssistantStatus): string =>
  hearing === null && current ? LABELS[current.phase] : 'The assistant is listening';

export const remarksOn = ({ notes, error }: Turn): string =>
  [...notes, error?.message ?? ''].join(' ').trim();

export const questionText = ({ title, content, reason }: Question): string =>
  [title, content.replace(/^(?=.)/gm, '  '), reason].filter(Boolean).join('\n');

/** `saywire ask` prints the answer to a typed request, but may have no terminal in which to show a question. */
export function noticeOf({ current, hearing }: AssistantStatus): Notice | undefined {
  if (!current) return undefined;
  const { question, phase, answer } = current;
  if (question && hearing === null) {
    const lines = [question.fitsOverlay && question.content, question.reason, howToConfirm(question)];
    return { title: question.title, body: lines.filter(Boolean).join('\n') };
  }
  if (!current.isSpoken || (phase !== 'done' && phase !== 'failed')) return undefined;
  return { title: LABELS[phase], body: `${answer}\n${remarksOn(current)}`.trim() };
}
