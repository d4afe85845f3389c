import type { AppWindow } from '../../insertion/desktop.js';
import { isSendingKeys } from '../../platform/keyboard.js';
import type { RawInput } from '../../trigger/hook/contract.js';
import type { InputDevices } from './input-devices.js';
import { KeyReader } from './key-reader.js';
import { RecordedSteps, SAME_SPOT_PX } from './recorded-steps.js';
import type { TargetParts } from './step-target.js';
import { formatKeys, MAX_TEXT_CHARS, type Point, type Step } from './steps.js';

const MAX_MINUTES = 10;
/** By the hook's numbers, from 1. */
const BUTTONS = ['left', 'right', 'middle'] as const;

export interface RecordedSequence {
  steps: Step[];
  notes: string[];
}

/** A glob for this very text. */
const asPattern = (text: string | undefined): string | undefined =>
  text ? text.slice(0, 300).replace(/^\/|\*/g, '?') + (text.length > 300 ? '*' : '') : undefined;

/** Records once. What it hears is in memory only. */
export class Recorder {
  private readonly recorded = new RecordedSteps();
  private readonly notes = new Set<string>();
  private readonly keys: KeyReader;
  private queue: Promise<unknown> = Promise.resolve();
  private windowId: string | undefined;
  private pressedAt: Point | undefined;
  private buttonEvents = 0;
  private hasEnded = false;
  private onEnd!: () => void;
  private readonly ended = new Promise<void>((resolve) => (this.onEnd = resolve));

  constructor(private readonly parts: TargetParts & { input: InputDevices }) {
    this.keys = new KeyReader(parts.desktop);
  }

  readonly stop = (note?: string): void => {
    if (note && !this.hasEnded) this.notes.add(note);
    this.hasEnded = true;
    this.onEnd();
  };

  /** Resolves once it has been stopped. */
  async record(onListening: () => void): Promise<RecordedSequence> {
    const unwatch = await this.parts.input.watch('everything', {
      onInput: (input) => this.hear(input),
      onLost: () => this.stop('It ended early, as the keyboard could no longer be heard.'),
    });
    const timer = setTimeout(this.stop, MAX_MINUTES * 60_000, `It ended after ${MAX_MINUTES} minutes.`);
    onListening();
    await this.ended;
    clearTimeout(timer);
    await Promise.all([unwatch(), this.queue]);
    return { steps: this.recorded.steps, notes: [...this.notes] };
  }

  /** Dictated text, which arrives without its letters being pressed. */
  addText(text: string): void {
    const typed = text.replace(/[^\P{Cc}\n]/gu, ' ');
    if (typed.length > MAX_TEXT_CHARS) this.notes.add('A very long dictation was left out.');
    else if (typed) this.inTurn(() => ({ action: 'type', text: typed }));
  }

  private hear(input: RawInput): void {
    if (input.type === 'wheel') return void this.notes.add('Scrolling was left out.');
    if (input.type === 'button') return this.inTurn(() => this.readButton(input), input);
    if (input.key === 'escape') return input.down ? this.stop() : undefined;
    const isOurs = isSendingKeys();
    this.inTurn(async () => {
      const stroke = await this.keys.read(input);
      if (!stroke) return undefined;
      if (stroke.type === 'text') return { action: 'type', text: stroke.text };
      if (stroke.type === 'unknown') return void this.notes.add('A key that cannot be played was left out.');
      // Dictation's own paste would play whatever is on the clipboard then.
      if (isOurs && stroke.chord.modifiers.length > 0) return undefined;
      return { action: 'key', keys: formatKeys(stroke.chord) };
    });
  }

  private readButton({ button, down, x, y }: RawInput & { type: 'button' }): Step | undefined {
    const from = this.pressedAt;
    this.pressedAt = down ? { x, y } : undefined;
    if (!down) {
      if (from && Math.hypot(x - from.x, y - from.y) > SAME_SPOT_PX)
        this.notes.add('A drag was recorded as a click where it began.');
      return undefined;
    }
    const name = BUTTONS[button - 1];
    if (!name) return void this.notes.add('A side button was left out.');
    if (this.keys.holdsModifier) this.notes.add('A click was recorded without the key that was held.');
    return { action: 'click', x, y, ...(name !== 'left' && { button: name }) };
  }

  /** The window is asked for now, while the steps are made in order. */
  private inTurn(read: () => Step | undefined | Promise<Step | undefined>, clickAt?: Point): void {
    if (this.hasEnded) return;
    const atMs = performance.now();
    const { desktop } = this.parts;
    const buttonEvents = clickAt ? ++this.buttonEvents : this.buttonEvents;
    const active = clickAt
      ? desktop.clickedWindow(clickAt.x, clickAt.y)
      : // An answer that comes after the next click may name that click's window.
        desktop.activeWindow().then((window) => (buttonEvents === this.buttonEvents ? window : undefined));
    const add = async (): Promise<void> => {
      const [step, window] = await Promise.all([read(), active]);
      if (!step) return;
      if (this.recorded.isFull) return this.stop('It ended early, as a sequence can hold no more.');
      if (window && window.id !== this.windowId) {
        this.windowId = window.id;
        const focus = await this.focusStep(window);
        if (focus) this.recorded.add(focus, atMs);
      }
      this.recorded.add(step, atMs);
    };
    this.queue = this.queue
      .then(add)
      .catch(() => this.stop('It ended early, as the desktop did not answer.'));
  }

  /** By its name if it has one, since a name outlasts a change of title. */
  private async focusStep(window: AppWindow): Promise<Step | undefined> {
    const { targets } = this.parts;
    for (const target of await targets.names().catch(() => [])) {
      const found = await targets.find(target).catch(() => undefined);
      if (found?.window?.id === window.id) return { action: 'focus', target };
    }
    const [app, title] = [asPattern(window.app), asPattern(window.title)];
    return (app ?? title) ? { action: 'focus', app, title } : undefined;
  }
}
