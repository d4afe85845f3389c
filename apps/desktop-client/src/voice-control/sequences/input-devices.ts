import { SaywireError } from '@saywire/protocol';
import { driverName } from '../../insertion/open-desktop.js';
import { loadNut } from '../../insertion/scripted/nut-keys.js';
import type { RawInput, Reported } from '../../trigger/hook/contract.js';
import { startHook } from '../../trigger/hook/open-hook.js';
import type { Point } from './steps.js';

export type Button = 'left' | 'right' | 'middle';

export interface Pointer {
  position(): Promise<Point>;
  moveTo(point: Point): Promise<void>;
  /** Presses and releases in one go, so that nothing can leave the button down. */
  click(button: Button, count: number): Promise<void>;
}

/** What sequences need of the machine besides insertion. */
export interface InputDevices {
  /** Why sequences cannot run on this desktop. */
  obstacle?: string;
  /** Resolves once input is heard, with the function that ends it. */
  watch(
    reported: Reported,
    listener: { onInput(input: RawInput): void; onLost(): void },
  ): Promise<() => Promise<void>>;
  openPointer(): Promise<Pointer>;
}

const ON_WAYLAND =
  'Sequences cannot be recorded or played on Wayland, which lets no program hear Esc, watch other keys or ' +
  'place the pointer. Log in to an X11 session to use them.';
/** Some apps miss a click that takes no time. */
const BUTTON_PAUSE_MS = 10;

async function openPointer(): Promise<Pointer> {
  const { Button, providerRegistry } = await loadNut();
  const mouse = providerRegistry.getMouse();
  const buttons = { left: Button.LEFT, right: Button.RIGHT, middle: Button.MIDDLE };
  mouse.setMouseDelay(BUTTON_PAUSE_MS);
  return {
    position: () => mouse.currentMousePosition(),
    moveTo: (point) => mouse.setMousePosition(point),
    async click(button, count) {
      // On macOS two single clicks do not make a double one.
      if (count >= 2) await mouse.doubleClick(buttons[button]);
      if (count !== 2) await mouse.click(buttons[button]);
    },
  };
}

/** Each watch has a hook process of its own, so the hotkey's hook never reports what is typed, and may be off. */
export const systemInput = (env: NodeJS.ProcessEnv): InputDevices => ({
  obstacle: driverName(env) === 'wayland' ? ON_WAYLAND : undefined,
  openPointer,
  async watch(reported, { onInput, onLost }) {
    const hook = await startHook({ bindings: [], reported }, env, {
      onEvent: (event) => event.type === 'input' && onInput(event.input),
      onState: (state) => state === 'restarting' && onLost(),
    }).catch((cause: unknown) => {
      const message = `Sequences need to hear the keyboard, as the hotkey does. ${SaywireError.from(cause).message}`;
      throw new SaywireError('device_unavailable', message, { cause });
    });
    return () => hook.close();
  },
});
