import { once } from 'node:events';
import type { ControlEvent } from '@saywire/desktop-client/control';
import type { Desk } from './desk.js';

const PATIENCE_MS = 10_000;
const ENDS = ['completed', 'cancelled', 'error'];

export interface TimedTake {
  /** From the key going down to the first event that reports sound. */
  captureMs: number;
  /** From the key going up to the last character being read in the terminal. Null if the text never came. */
  textMs: number | null;
  serverMs: number | undefined;
}

/** Holds Right Ctrl for as long as `speak` takes. */
export async function timeTake(
  { rightCtrl, terminal }: Desk,
  events: AsyncGenerator<ControlEvent, unknown>,
  speak: (downMs: number) => Promise<unknown>,
): Promise<TimedTake> {
  const until = async (types: string[]): Promise<ControlEvent> => {
    for (;;) {
      const { done, value } = await events.next();
      if (done) throw new Error('The desktop client stopped.');
      if (value.take !== null && types.includes(value.type)) return value;
    }
  };
  const before = terminal.text.length;
  let arrivedMs = 0;
  const noteArrival = (): void => void (arrivedMs = performance.now());
  terminal.on('text', noteArrival);
  const downMs = rightCtrl(true);
  const first = await until(['recording', 'paused', ...ENDS]);
  const captureMs = performance.now() - downMs;
  await speak(downMs);
  const upMs = rightCtrl(false);
  const end = ENDS.includes(first.type) ? first : await until(ENDS);
  const { text = '', serverMs = undefined } = end.type === 'completed' ? end : {};
  const signal = AbortSignal.timeout(PATIENCE_MS);
  while (terminal.text.length < before + text.length && !signal.aborted) {
    await once(terminal, 'text', { signal }).catch(() => {});
  }
  terminal.off('text', noteArrival);
  return {
    captureMs,
    serverMs,
    textMs: text && terminal.text.slice(before) === text ? arrivedMs - upMs : null,
  };
}
