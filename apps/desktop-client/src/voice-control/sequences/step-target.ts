import { SaywireError } from '@saywire/protocol';
import type { Desktop, Target } from '../../insertion/desktop.js';
import { compilePattern } from '../../insertion/patterns.js';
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
  const fits = (pattern: string | undefined, text = ''): boolean =>
    pattern === undefined || compilePattern(pattern)(text.slice(0, 1000));
  const open = await desktop.listWindows();
  const [window, ...more] = open.filter(({ app, title }) => fits(step.app, app) && fits(step.title, title));
  if (!window) throw new SaywireError('not_found', 'No such window is open. Open it, or correct the step.');
  if (more.length === 0) return { window };
  const advice = 'Narrow the "title", or name the window and use "target".';
  throw new SaywireError('conflict', `${more.length + 1} windows fit. ${advice}`);
}

/** A code editor has a terminal inside, and a window that is not known may be one. */
export const mayBeTerminal = (target: Target | undefined, desktop: Desktop): boolean =>
  !target || desktop.kindOf(target) !== 'other';
