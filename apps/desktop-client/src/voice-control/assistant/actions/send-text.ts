import type { Desktop, Target } from '../../../insertion/desktop.js';
import { mayBeTerminal } from '../../sequences/step-target.js';
import type { NamedTargets } from '../../targets/named-targets.js';
import type { Action } from './action.js';

export interface SendTextParts {
  desktop: Desktop;
  targets: NamedTargets;
}

interface SendTextOptions {
  text: string;
  target: Target;
  /** Left out for the place where the user was. */
  name?: string;
  pressEnter?: boolean;
  replacing?: string;
}

export function sendText(
  parts: SendTextParts,
  { text, target, name, pressEnter, replacing }: SendTextOptions,
): Action {
  const { desktop, targets } = parts;
  const place = target.pane ?? target.window?.app ?? 'the window in front';
  const verb = replacing ? 'Put this in place of the selection in' : 'Insert this in';
  return {
    title: `${verb} ${name ? `"${name}" (${place})` : place}${pressEnter ? ' and press Enter' : ''}`,
    content: text,
    mayReachTerminal: mayBeTerminal(target, desktop),
    run: (signal) =>
      targets.visit(target, async () => {
        const { outcome } = await desktop.insert(text, target, { signal, replacing });
        // Enter would run or send whatever was there before.
        if (outcome === 'copied') return 'The text could not be inserted, and was copied instead.';
        signal.throwIfAborted();
        if (pressEnter) await desktop.pressEnter(target);
        return `Inserted${name ? ` in "${name}"` : ''}${pressEnter ? ' and pressed Enter' : ''}.`;
      }),
  };
}
