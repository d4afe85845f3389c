import { SaywireError } from '@saywire/protocol';
import type { Keyboard } from '../driver.js';
import { linuxKey, linuxKeys } from '../linux/keysyms.js';
import type { Run } from '../run-program.js';

export type KeySender = Omit<Keyboard, 'modifiersHeld'>;
export type KeySenderName = 'wtype' | 'ydotool' | 'portal';

const typingLimitMs = (text: string): number => 5000 + text.length * 50;

/** wtype brings a keyboard and layout of its own, which go when it ends, so no key can stay down. */
export const wtypeSender = (run: Run): KeySender => ({
  prepare: () => run('wtype', ['']),
  async press({ modifiers, key }) {
    const each = (flag: string): string[] =>
      modifiers.flatMap((name) => [flag, name === 'super' ? 'logo' : name]);
    await run('wtype', [...each('-M'), '-k', linuxKey(key).name, ...each('-m')]);
  },
  type: async (text) => void (await run('wtype', ['-'], { input: text, timeoutMs: typingLimitMs(text) })),
});

/** ydotool presses places on a US keyboard, whatever the layout. */
export const ydotoolSender = (run: Run): KeySender => ({
  async prepare() {
    // Version 0.1, the one with a recorder, would type our key codes as digits.
    if ((await run('ydotool', ['help'], { anyStatus: true })).includes('recorder')) {
      throw new SaywireError('insertion_failed', 'ydotool is older than 1.0.');
    }
    // Key 0 does not exist: this only shows that the daemon answers.
    await run('ydotool', ['key', '0:0']);
  },
  async press(chord) {
    const codes = linuxKeys(chord).map(({ code }) => code);
    const releases = codes.map((code) => `${code}:0`).reverse();
    try {
      await run('ydotool', ['key', '--key-delay', '2', ...codes.map((code) => `${code}:1`), ...releases]);
    } catch (error) {
      // No key may stay down, but the first failure is the one to report.
      await run('ydotool', ['key', ...releases]).catch(() => {});
      throw error;
    }
  },
  async type(text) {
    if (/[^ -~]/.test(text)) throw new SaywireError('insertion_failed', 'ydotool can type only ASCII.');
    await run('ydotool', ['type', '--file', '-'], { input: text, timeoutMs: typingLimitMs(text) });
  },
});

/** GNOME and KDE lack wtype's protocol. xdotool is never tried: it reports success without reaching any window. */
export function senderOrder(env: NodeJS.ProcessEnv): KeySenderName[] {
  return /gnome|kde/i.test(env.XDG_CURRENT_DESKTOP ?? '')
    ? ['portal', 'ydotool']
    : ['wtype', 'ydotool', 'portal'];
}
