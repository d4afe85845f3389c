import { createHash } from 'node:crypto';
import { SaywireError } from '@saywire/protocol';
import type { Target } from '../../insertion/desktop.js';
import type { Sequence } from './parse-sequence.js';
import type { DryRun } from './schemas.js';
import { findStepTarget, mayBeTerminal, type TargetParts } from './step-target.js';
import { describeStep } from './steps.js';

export const revisionOf = ({ steps }: Pick<Sequence, 'steps'>): string =>
  createHash('sha256').update(JSON.stringify(steps)).digest('hex');

/** Looks for each window, and neither focuses, moves nor presses anything. */
export async function dryRun(sequence: Sequence & { name: string }, parts: TargetParts): Promise<DryRun> {
  const { name, description } = sequence;
  const result: DryRun = {
    name,
    description,
    steps: [],
    mayReachTerminal: false,
    revision: revisionOf(sequence),
  };
  let focused: Target | undefined;
  for (const step of sequence.steps) {
    const { action } = step;
    let problem: string | undefined;
    if (action === 'focus') {
      focused = await findStepTarget(step, parts).catch(
        (error: unknown) => void (problem = SaywireError.from(error).message),
      );
    }
    // Nothing says which window lies under a point.
    if (
      action === 'click' ||
      ((action === 'type' || action === 'key') && mayBeTerminal(focused, parts.desktop))
    )
      result.mayReachTerminal = true;
    result.steps.push({ action, text: describeStep(step), problem });
  }
  return result;
}
