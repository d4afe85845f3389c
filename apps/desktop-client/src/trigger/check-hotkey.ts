import { splitAdvice, type Check } from '../platform/check.js';
import { describeHotkey } from './bindings.js';
import { createTrigger } from './create-trigger.js';
import { isWayland } from './key-source.js';
import type { HotkeySettings } from './settings.js';

export interface HotkeyCheckOptions {
  env?: NodeJS.ProcessEnv;
  /** How long to wait for the user to press the key. Without it, only the hook is tried. */
  waitMs?: number;
  /** The moment to ask for that press. */
  onListening?(keyName: string): void;
}

const CHOOSE_ANOTHER = 'Choose another with "saywire settings", or as hotkey.key in desktop.toml.';

export async function checkHotkey(
  settings: HotkeySettings,
  { env = process.env, waitMs, onListening }: HotkeyCheckOptions = {},
): Promise<Check[]> {
  const check = { name: 'hotkey', required: true };
  if (!settings.enabled)
    return [{ ...check, ok: true, detail: 'Off: saywire start, stop and toggle are used.' }];
  const keyName = isWayland(env, process.platform) ? 'the dictation shortcut' : describeHotkey(settings);
  const trigger = createTrigger(settings, { env });
  let problem = null as string | null;
  let settle: (heard: boolean) => void = () => {};
  const pressed = new Promise<boolean>((resolve) => (settle = resolve));
  let timer: NodeJS.Timeout | undefined;
  try {
    await trigger.start((event) => {
      if (event.type === 'down') settle(true);
      if (event.type === 'problem' && (problem = event.message)) settle(false);
    });
    let heard: boolean | undefined;
    if (waitMs && !problem) {
      onListening?.(keyName);
      timer = setTimeout(settle, waitMs, false);
      heard = await pressed;
    }
    if (problem) return [{ ...check, ok: false, ...splitAdvice(problem) }];
    const fix = `Check that the keyboard has that key, and that no program remaps it. ${CHOOSE_ANOTHER}`;
    return [
      heard === false
        ? { ...check, ok: false, detail: `No press of ${keyName} was heard.`, fix }
        : { ...check, ok: true, detail: heard ? `Heard ${keyName}.` : `Listening for ${keyName} works.` },
      ...trigger.warnings(settings).map((detail) => ({
        name: 'hotkey conflict',
        ok: false,
        required: false,
        detail,
        fix: CHOOSE_ANOTHER,
      })),
    ];
  } finally {
    clearTimeout(timer);
    await trigger.close();
  }
}
