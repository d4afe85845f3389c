import { SaywireError } from '@saywire/protocol';
import type { Chord } from './chord.js';
import type { Target } from './desktop.js';
import type { Driver } from './driver.js';
import { openPane } from './panes.js';
import { checkCancelled, isReached, reachTarget, type Cancellation } from './reach-target.js';
import type { Run } from './run-program.js';

interface SendKeysParts {
  driver: Driver;
  run: Run;
  signal: Cancellation;
  onSend?(): void;
}

export async function pressIn({ window, pane }: Target, chord: Chord, sending: SendKeysParts): Promise<void> {
  const { driver, run, signal, onSend } = sending;
  if (pane) {
    if (chord.key !== 'enter' || chord.modifiers.length > 0)
      throw new SaywireError('insertion_failed', 'A pane takes only text and Enter. Use its window instead.');
    return void (await openPane(pane, run).pressEnter());
  }
  await driver.keyboard.prepare();
  await reachTarget(driver, window, signal);
  onSend?.();
  await driver.keyboard.press(chord);
}

export async function typeIn({ window, pane }: Target, text: string, sending: SendKeysParts): Promise<void> {
  const { driver, run, signal } = sending;
  if (pane) return void (await openPane(pane, run).paste(text));
  await driver.keyboard.prepare();
  await reachTarget(driver, window, signal);
  await driver.keyboard.type(text, async () => {
    const isThere = await isReached(driver, window);
    checkCancelled(signal);
    if (!isThere)
      throw new SaywireError('insertion_failed', 'The focus moved, or a modifier was pressed, while typing.');
  });
}
