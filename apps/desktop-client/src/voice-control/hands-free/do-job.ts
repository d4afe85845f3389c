import { joinTexts } from '@saywire/protocol';
import { fitsToCursor } from '../../dictation/settings.js';
import type { Desktop, Target } from '../../insertion/desktop.js';
import type { VoiceControlSettings } from '../settings.js';
import type { NamedTargets } from '../targets/named-targets.js';
import type { Job, Outcome } from './machine/state.js';

export interface JobParts {
  desktop: Desktop;
  targets: NamedTargets;
  settings(): VoiceControlSettings;
  /** Text that has no name to go to is left to whoever listens to the events. */
  toStdout: boolean;
}

/** With the space that the next line will need, in scripts that have spaces. */
function spaced(text: string): string {
  return joinTexts([text, text]).length > 2 * text.length ? `${text} ` : text;
}

/** Does what the machine has decided. `target` is where text was inserted. */
export async function doJob(
  job: Job,
  { desktop, targets, settings, toStdout }: JobParts,
  signal: AbortSignal,
): Promise<{ outcome: Outcome; target?: Target }> {
  if (job.type === 'run') return { outcome: { message: (await job.run(signal)) ?? 'Done' } };
  const printed = (text: string): Outcome => ({ message: 'Done', text, delivery: 'stdout' });
  if (job.type === 'copy') {
    if (toStdout) return { outcome: printed(job.text) };
    await desktop.copy(job.text);
    void desktop.notify({ title: 'Your unsent text was copied', body: 'Paste it where you want it.' });
    return { outcome: { message: 'The unsent text was copied', text: job.text, delivery: 'copied' } };
  }
  if (toStdout && !job.visits)
    return {
      outcome: job.type === 'deliver' ? printed(job.text) : { message: 'No key is pressed with --stdout' },
    };

  const target = job.to ? await targets.find(job.to) : (job.target ?? (await desktop.findTarget()));
  const work = async (): Promise<Outcome> => {
    if (job.type === 'enter') return desktop.pressEnter(target).then(() => ({ message: 'Pressed Enter' }));
    if (job.type === 'erase') {
      if (job.visits && target.window) await desktop.activateWindow(target.window);
      return desktop.takeBack(spaced(job.text), target).then(() => ({ message: 'Scratched' }));
    }
    const { text, to, pieces } = job;
    const fit = fitsToCursor(settings().dictation) ? { keepsCase: pieces[0]?.keepsCase } : undefined;
    const insertion = await desktop.insert(spaced(text), target, { signal, fit });
    return insertion.outcome === 'copied'
      ? { message: `Copied to the clipboard. ${insertion.reason}`, text, delivery: 'copied' }
      : { message: to ? `Sent to "${to}"` : 'Inserted', text, delivery: insertion.method };
  };
  return { target, outcome: await (job.visits ? targets.visit(target, work) : work()) };
}
