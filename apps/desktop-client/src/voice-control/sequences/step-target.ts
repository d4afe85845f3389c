import { SaywireError } from '@saywire/protocol';
import type { Desktop, Target } from '../../insertion/desktop.js';
import { fitsWindow } from '../../insertion/patterns.js';
import type { NamedTargets } from '../targets/named-targets.js';
import type { StepOf } from './steps.js';

export interface TargetParts {
  desktop: Desktop;
  targets: Pick<NamedTargets, 'find' | 'names'>;
}

/** The one window or pane that a focus step means. It never guesses: `conflict` if several fit, else `not_found`. */
export async function findStepTarget(
  step: StepOf<'focus'>,
  { desktop, targets }: TargetParts,
): Promise<Target> {
  if (step.target) return targets.find(step.target);
  const open = await desktop.listWindows();
  const [window, ...more] = open.filter((each) => fitsWindow(step, each));
  if (!window) throw new SaywireError('not_found', 'No such window is open. Open it, or correct the step.');
  if (more.length === 0) return { window };
  const advice = 'Narrow the "title", or name the window and use "target".';
  throw new SaywireError('conflict', `${more.length + 1} windows fit. ${advice}`);
}

/** A code editor has a terminal inside, and a window that is not known may be one. */
export const mayBeTerminal = (target: Target | undefined, desktop: Desktop): boolean =>
  !target || desktop.kindOf(target) !== 'other';
