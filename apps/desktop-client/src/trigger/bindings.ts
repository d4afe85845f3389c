import { formatHotkey, parseHotkey, type Hotkey } from './hotkey.js';
import type { HotkeySettings } from './settings.js';

export interface Binding {
  keys: Hotkey;
  action: 'dictate' | 'assistant' | 'paste-last' | 'hands-free';
  mode?: string;
}

/** The default types nothing, and few shortcuts use it. Apple's laptops have no right Ctrl. */
const mainKey = ({ key }: HotkeySettings, platform: string): Hotkey =>
  parseHotkey(key ?? (platform === 'darwin' ? 'Right Option' : 'Right Ctrl'));

/** The main key comes first. */
export function bindingsOf(settings: HotkeySettings, platform: string): Binding[] {
  if (!settings.enabled) return [];
  const bindings: Binding[] = [{ keys: mainKey(settings, platform), action: 'dictate' }];
  for (const [mode, key] of Object.entries(settings.modes))
    bindings.push({ keys: parseHotkey(key), action: 'dictate', mode });
  if (settings.pasteLast) bindings.push({ keys: parseHotkey(settings.pasteLast), action: 'paste-last' });
  if (settings.handsFree) bindings.push({ keys: parseHotkey(settings.handsFree), action: 'hands-free' });
  if (settings.assistant) bindings.push({ keys: parseHotkey(settings.assistant), action: 'assistant' });
  return bindings;
}

export const describeHotkey = (settings: HotkeySettings, platform: string = process.platform): string =>
  formatHotkey(mainKey(settings, platform), platform);

const PURPOSES = {
  dictate: 'dictation',
  assistant: 'the assistant',
  'paste-last': 'inserting the last text',
  'hands-free': 'hands-free dictation',
};

export const purposeOf = ({ action, mode }: Binding): string =>
  mode ? `the ${mode} mode` : PURPOSES[action];
