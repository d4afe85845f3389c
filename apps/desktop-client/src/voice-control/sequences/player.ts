import { setTimeout as sleep } from 'node:timers/promises';
import { SaywireError } from '@saywire/protocol';
import type { Chord } from '../../insertion/chord.js';
import type { AppWindow, Target } from '../../insertion/desktop.js';
import { pollUntil } from '../../insertion/reach-target.js';
import type { RawInput } from '../../trigger/hook/contract.js';
import type { InputDevices, Pointer } from './input-devices.js';
import { findStepTarget, mayBeTerminal, type TargetParts } from './step-target.js';
import { readKeys, type Point, type Step, type StepOf } from './steps.js';

const WINDOW_WAIT_MS = 3000;
const ANSWER_WAIT_MS = 120_000;
const POINTER_WAIT_MS = 500;
/** Scaled screens round a position. */
const POINTER_SLACK_PX = 2;
/** Time for a window manager to act on a click or a chord, before the focus is looked at again. */
const SETTLE_MS = 50;
/** It types nothing, and Saywire itself only ever presses the left one. */
const ANSWER_KEY = 'rightshift';
const KEY_OF_CHARACTER: Record<string, string> = { '\n': 'enter', '\t': 'tab' };

export interface PlayerParts extends TargetParts {
  input: InputDevices;
  avoidTerminals?: boolean;
  /** With the prompt when a point is wanted, and without once it is given. */
  onAsk(prompt?: string): void;
}

function fail(message: string): never {
  throw new SaywireError('insertion_failed', message);
}

/** Plays steps once. No key or button is held from one call to the next, so stopping anywhere leaves none down. */
export class Player {
  private readonly stopping = new AbortController();
  private readonly signal = this.stopping.signal;
  private readonly points = new Map<string, Point>();
  /** The last focus step's place, and the windows that were open then. */
  private focused: (Target & { known: AppWindow[] }) | undefined;
  private pointer!: Pointer;
  private answer: (() => void) | undefined;
  /** The hook cannot tell who pressed Esc, so our own presses are counted off. */
  private ownEscapes = 0;

  constructor(private readonly parts: PlayerParts) {}

  readonly stop = (): void => this.stopping.abort(new SaywireError('cancelled', 'It was stopped.'));

  /** Takes the pointer's position for the point that is asked for. False if none is. */
  point(): boolean {
    this.answer?.();
    return this.answer !== undefined;
  }

  async play(name: string, steps: Step[]): Promise<void> {
    const { input } = this.parts;
    const unwatch = await input.watch(['escape', ANSWER_KEY], {
      onInput: (heard) => this.hear(heard),
      onLost: () =>
        this.stopping.abort(new SaywireError('device_unavailable', 'Esc can no longer be heard.')),
    });
    try {
      if (steps.some(({ action }) => ['move', 'click', 'ask'].includes(action))) {
        this.pointer = await input.openPointer();
        // Loading nut-js holds up the process, and an Esc from that time must come before the first step.
        await sleep(SETTLE_MS);
      }
      for (const [index, step] of steps.entries()) {
        await this.run(step).catch((error: unknown) => {
          const { code, message } = SaywireError.from(this.signal.aborted ? this.signal.reason : error);
          const where = `step ${index + 1} (${step.action})`;
          if (code === 'cancelled') throw new SaywireError(code, `"${name}" was stopped at ${where}.`);
          throw new SaywireError('insertion_failed', `"${name}" failed at ${where}: ${message}`);
        });
      }
    } finally {
      await unwatch();
    }
  }

  private hear(heard: RawInput): void {
    if (heard.type !== 'key' || !heard.down) return;
    if (heard.key === ANSWER_KEY) this.point();
    else if (this.ownEscapes > 0) this.ownEscapes--;
    else this.stop();
  }

  private async run(step: Step): Promise<void> {
    const { signal } = this;
    signal.throwIfAborted();
    switch (step.action) {
      case 'focus':
        return this.focus(step);
      case 'move':
        return this.moveTo(step);
      case 'click':
        if (this.parts.avoidTerminals) fail('A click may reach a terminal, which was not allowed.');
        await this.moveTo(step);
        signal.throwIfAborted();
        await this.pointer.click(step.button ?? 'left', step.count ?? 1);
        return sleep(SETTLE_MS, undefined, { signal });
      case 'type':
        for (const piece of step.text.split(/([\n\t])/).filter(Boolean)) {
          const isKey = Object.hasOwn(KEY_OF_CHARACTER, piece);
          await (isKey ? this.press({ modifiers: [], key: KEY_OF_CHARACTER[piece]! }) : this.type(piece));
        }
        return;
      case 'key':
        return this.press(readKeys(step.keys)!);
      case 'wait':
        return sleep(step.ms, undefined, { signal });
      case 'ask':
        return this.ask(step);
    }
  }

  /** An earlier step may have started the app, so its window is given time to appear. */
  private async focus(step: StepOf<'focus'>): Promise<void> {
    const { desktop } = this.parts;
    const isOpen = (): Promise<boolean> => findStepTarget(step, this.parts).then(Boolean, () => false);
    await pollUntil(isOpen, step.timeoutMs ?? WINDOW_WAIT_MS, this.signal);
    const { window, pane } = await findStepTarget(step, this.parts);
    if (window)
      await desktop
        .activateWindow(window, this.signal)
        .catch(() => fail('The window did not take the focus.'));
    this.focused = { window, pane, known: window ? await desktop.listWindows() : [] };
  }

  /** After a focus step that is its window, or a dialog that its program has opened since, and nothing else. */
  private async receiver(): Promise<Target> {
    const { desktop, avoidTerminals } = this.parts;
    const { window: wanted, pane, known } = this.focused ?? {};
    const window = pane ? undefined : await desktop.activeWindow();
    if (wanted && window?.id !== wanted.id) {
      const isDialog =
        wanted.pid && window?.pid === wanted.pid && !known!.some(({ id }) => id === window?.id);
      if (!isDialog) fail('Another window has the focus. If that is meant, add a focus step for it.');
    }
    if (avoidTerminals && mayBeTerminal({ window, pane }, desktop))
      fail('Its keys may reach a terminal, which was not allowed.');
    this.signal.throwIfAborted();
    return { window, pane };
  }

  private async type(text: string): Promise<void> {
    await this.parts.desktop.type(text, await this.receiver(), this.signal);
  }

  private async press(chord: Chord): Promise<void> {
    const { signal } = this;
    const target = await this.receiver();
    await this.parts.desktop.press(chord, target, {
      signal,
      // Not sooner: while it waits for a held modifier, an Esc is the user's.
      onSend: () => chord.key === 'escape' && this.ownEscapes++,
    });
    await sleep(SETTLE_MS, undefined, { signal });
  }

  private async moveTo({ x, y, point }: StepOf<'move' | 'click'>): Promise<void> {
    const to = point ? this.points.get(point) : x === undefined ? undefined : { x, y: y! };
    if (!to) return;
    await this.pointer.moveTo(to);
    const hasArrived = async (): Promise<boolean> => {
      const at = await this.pointer.position();
      return Math.hypot(at.x - to.x, at.y - to.y) <= POINTER_SLACK_PX;
    };
    // The system stops the pointer at the edge, where a click would hit something else.
    if (!(await pollUntil(hasArrived, POINTER_WAIT_MS, this.signal)))
      fail(`The pointer did not reach ${to.x}, ${to.y}. That is off the screen, or the mouse was moved.`);
  }

  private async ask({ point, prompt = `Where is "${point}"?` }: StepOf<'ask'>): Promise<void> {
    let isAnswered = false;
    this.answer = () => (isAnswered = true);
    this.parts.onAsk(prompt);
    try {
      if (!(await pollUntil(async () => isAnswered, ANSWER_WAIT_MS, this.signal)))
        fail('No point was given within two minutes.');
    } finally {
      this.answer = undefined;
    }
    this.points.set(point, await this.pointer.position());
    this.parts.onAsk();
  }
}
