import { SaywireError } from '@saywire/protocol';
import type { Backend } from './backend.js';
import type { Chord } from './chord.js';
import type { Target } from './desktop.js';
import { openPane } from './panes.js';
import { checkCancelled, isReached, reachTarget, type Cancellation } from './reach-target.js';
import type { Run } from './run-program.js';

interface Sending {
  backend: Backend;
  run: Run;
  signal: Cancellation;
  onSend?(): void;
}

export async function pressIn({ window, pane }: Target, chord: Chord, sending: Sending): Promise<void> {
  const { backend, run, signal, onSend } = sending;
  if (pane) {
    if (chord.key !== 'enter' || chord.modifiers.length > 0)
      throw new SaywireError('insertion_failed', 'A pane takes only text and Enter. Use its window instead.');
    return void (await openPane(pane, run).pressEnter());
  }
  await backend.keyboard.prepare();
  await reachTarget(backend, window, signal);
  onSend?.();
  await backend.keyboard.press(chord);
}

export async function typeIn({ window, pane }: Target, text: string, sending: Sending): Promise<void> {
  const { backend, run, signal } = sending;
  if (pane) return void (await openPane(pane, run).paste(text));
  await backend.keyboard.prepare();
  await reachTarget(backend, window, signal);
  await backend.keyboard.type(text, async () => {
    const isThere = await isReached(backend, window);
    checkCancelled(signal);
    if (!isThere)
      throw new SaywireError('insertion_failed', 'The focus moved, or a modifier was pressed, while typing.');
  });
}
