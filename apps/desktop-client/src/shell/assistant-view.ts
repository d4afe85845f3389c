import { labelOf, remarksOn } from '../voice-control/assistant/describe.js';
import { howToConfirm, isOver, type AssistantStatus, type Turn } from '../voice-control/assistant/schemas.js';
import type { TakeView } from './take-view.js';

const LINGER_MS = { least: 4000, perCharacter: 60, most: 60_000 };
const PHASES: Record<Turn['phase'], TakeView['phase']> = {
  thinking: 'processing',
  speaking: 'processing',
  confirming: 'confirm',
  done: 'done',
  cancelled: 'dropped',
  failed: 'problem',
};

/** Undefined when the assistant has nothing to show. */
export function assistantView(status: AssistantStatus): (Partial<TakeView> & { label: string }) | undefined {
  const { hearing, current } = status;
  const question = current?.question;
  if (question) {
    const detail = `${question.reason} ${howToConfirm(question)}`;
    const content = question.fitsOverlay ? question.content : undefined;
    return { phase: 'confirm', label: question.title, detail, action: content };
  }
  const label = labelOf(status);
  if (hearing !== null) return { phase: 'hands-free', label, text: { final: '', partial: hearing } };
  if (!current) return undefined;
  const detail = remarksOn(current) || undefined;
  const answer = current.phase === 'cancelled' ? '' : current.answer.trim();
  const view = { phase: PHASES[current.phase], label, detail, answer };
  if (!isOver(current)) return { ...view, text: { final: '', partial: answer ? '' : current.request } };
  const { least, perCharacter, most } = LINGER_MS;
  const characters = answer.length + (detail?.length ?? 0);
  return { ...view, lingerMs: Math.min(most, (characters ? least : least / 4) + perCharacter * characters) };
}
