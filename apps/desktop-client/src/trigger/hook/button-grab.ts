import { XSession } from '../../platform/x11.js';
import type { Binding } from '../bindings.js';
import { modifierKind } from '../keys.js';

const X_BUTTONS: Record<string, number> = { mouse3: 2, mouse4: 8, mouse5: 9 };
const MODIFIER_MASKS = { shift: 0x1, ctrl: 0x4, alt: 0x8, super: 0x40 };
/** X counts Caps Lock and Num Lock as modifiers, so each grab is made with and without them. */
const LOCK_MASKS = [0, 0x2, 0x10, 0x12];
const PRESS_AND_RELEASE = 0xc;
const ASYNCHRONOUS = 1;

/**
 * Has the X server send the bound mouse buttons to us and not to the app. The hook still hears them.
 * Gives the function that ends this, or undefined if another program has one of the buttons.
 */
export async function grabButtons(
  bindings: Binding[],
  env: NodeJS.ProcessEnv,
): Promise<(() => Promise<void>) | undefined> {
  const grabs = bindings.flatMap(({ keys }) => {
    const button = X_BUTTONS[keys.at(-1)!];
    if (!button) return [];
    const held = keys.slice(0, -1).reduce((mask, key) => mask | MODIFIER_MASKS[modifierKind(key)!], 0);
    return LOCK_MASKS.map((locks) => [button, held | locks]);
  });
  if (grabs.length === 0) return async () => {};
  const x = await XSession.open(env.DISPLAY, () => {}).catch(() => undefined);
  if (!x) return undefined;
  try {
    const how = [x.root, 0, PRESS_AND_RELEASE, ASYNCHRONOUS, ASYNCHRONOUS, 0, 0];
    await Promise.all(grabs.map((grab) => x.ask('GrabButton', [...how, ...grab])));
    return () => x.close();
  } catch {
    await x.close();
    return undefined;
  }
}
