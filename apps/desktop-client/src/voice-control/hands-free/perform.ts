import { joinTexts } from '@saywire/protocol';
import { fitsToCursor } from '../../dictation/settings.js';
import type { Desktop, Target } from '../../insertion/desktop.js';
import type { VoiceControlSettings } from '../settings.js';
import type { NamedTargets } from '../targets/named-targets.js';
import type { Operation, Outcome } from './machine/state.js';

export interface OperationParts {
  desktop: Desktop;
  targets: NamedTargets;
  settings(): VoiceControlSettings;
  /** Text that has no name to go to is left to whoever listens to the events. */
  toStdout: boolean;
}

/** With the space that the next utterance will need, in scripts that have spaces. */
function spaced(text: string): string {
  return joinTexts([text, text]).length > 2 * text.length ? `${text} ` : text;
}

/** Does what the machine has decided. `target` is where text was inserted. */
export async function perform(
  operation: Operation,
  { desktop, targets, settings, toStdout }: OperationParts,
  signal: AbortSignal,
): Promise<{ outcome: Outcome; target?: Target }> {
  if (operation.type === 'run') return { outcome: { message: (await operation.run(signal)) ?? 'Done' } };
  const printed = (text: string): Outcome => ({ message: 'Done', text, delivery: 'stdout' });
  if (operation.type === 'copy') {
    if (toStdout) return { outcome: printed(operation.text) };
    await desktop.copy(operation.text);
    desktop.notify({ title: 'Your unsent text was copied', body: 'Paste it where you want it.' });
    return { outcome: { message: 'The unsent text was copied', text: operation.text, delivery: 'copied' } };
  }
  if (toStdout && !operation.visits)
    return {
      outcome:
        operation.type === 'deliver'
          ? printed(operation.text)
          : { message: 'No key is pressed with --stdout' },
    };

  const target = operation.to
    ? await targets.find(operation.to)
    : (operation.target ?? (await desktop.findTarget()));
  const work = async (): Promise<Outcome> => {
    if (operation.type === 'enter')
      return desktop.pressEnter(target).then(() => ({ message: 'Pressed Enter' }));
    if (operation.type === 'erase') {
      if (operation.visits && target.window) await desktop.activateWindow(target.window);
      return desktop.takeBack(spaced(operation.text), target).then(() => ({ message: 'Scratched' }));
    }
    const { text, to, pieces } = operation;
    const fit = fitsToCursor(settings().dictation) ? { keepsCase: pieces[0]?.keepsCase } : undefined;
    const insertion = await desktop.insert(spaced(text), target, { signal, fit });
    return insertion.outcome === 'copied'
      ? { message: `Copied to the clipboard. ${insertion.reason}`, text, delivery: 'copied' }
      : { message: to ? `Sent to "${to}"` : 'Inserted', text, delivery: insertion.method };
  };
  return { target, outcome: await (operation.visits ? targets.visit(target, work) : work()) };
}
