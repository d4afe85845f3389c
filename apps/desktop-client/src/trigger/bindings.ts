import { formatHotkey, parseHotkey, type Hotkey } from './hotkey.js';
import type { HotkeySettings } from './settings.js';

export interface Binding {
  keys: Hotkey;
  action: 'dictate' | 'assistant' | 'paste-last' | 'use-raw' | 'hands-free';
  mode?: string;
}

/** The default types nothing, and few shortcuts use it. Apple's laptops have no right Ctrl. */
const mainKey = ({ key }: HotkeySettings, platform: string): Hotkey =>
  parseHotkey(key ?? (platform === 'darwin' ? 'Right Option' : 'Right Ctrl'));

/** The default types nothing, and lies under the same hand. */
const rawKey = ({ useRaw }: Pick<HotkeySettings, 'useRaw'>, platform: string): Hotkey =>
  parseHotkey(useRaw ?? (platform === 'darwin' ? 'Right Option+Right Command' : 'Right Ctrl+Right Alt'));

/** The main key comes first. */
export function bindingsOf(settings: HotkeySettings, platform: string): Binding[] {
  if (!settings.enabled) return [];
  const bindings: Binding[] = [{ keys: mainKey(settings, platform), action: 'dictate' }];
  for (const [mode, key] of Object.entries(settings.modes))
    bindings.push({ keys: parseHotkey(key), action: 'dictate', mode });
  if (settings.pasteLast) bindings.push({ keys: parseHotkey(settings.pasteLast), action: 'paste-last' });
  if (settings.handsFree) bindings.push({ keys: parseHotkey(settings.handsFree), action: 'hands-free' });
  if (settings.assistant) bindings.push({ keys: parseHotkey(settings.assistant), action: 'assistant' });
  if (settings.useRaw) bindings.push({ keys: rawKey(settings, platform), action: 'use-raw' });
  return bindings;
}

/** Wayland cannot bind modifiers alone, so only the hook has a default key for the raw text. Any other binding wins. */
export function withDefaultRawKey(bindings: Binding[], platform: string): Binding[] {
  if (bindings.some(({ action }) => action === 'use-raw')) return bindings;
  return [...bindings, { keys: rawKey({}, platform), action: 'use-raw' }];
}

export const describeRawKey = (settings: HotkeySettings, platform: string): string =>
  formatHotkey(rawKey(settings, platform), platform);

export const describeHotkey = (settings: HotkeySettings, platform: string = process.platform): string =>
  formatHotkey(mainKey(settings, platform), platform);

const PURPOSES = {
  dictate: 'dictation',
  assistant: 'the assistant',
  'paste-last': 'inserting the last text',
  'use-raw': 'the last text as it was heard',
  'hands-free': 'hands-free dictation',
};

export const purposeOf = ({ action, mode }: Binding): string =>
  mode ? `the ${mode} mode` : PURPOSES[action];
