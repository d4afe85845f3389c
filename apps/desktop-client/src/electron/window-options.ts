import type { BrowserWindowConstructorOptions, Rectangle, WebPreferences } from 'electron';

export interface System {
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
}

const OVERLAY_SIZE = { width: 560, height: 520 };

export const isWayland = ({ platform, env }: System): boolean =>
  platform === 'linux' && (env.XDG_SESSION_TYPE === 'wayland' || Boolean(env.WAYLAND_DISPLAY));

const desktopIs = ({ env }: System, names: RegExp): boolean => names.test(env.XDG_CURRENT_DESKTOP ?? '');

export const sandboxed = (preload: string): WebPreferences => ({
  preload,
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  // Chromium would download its dictionaries.
  spellcheck: false,
});

/** The kind of window that each window manager neither tiles nor gives the focus to. */
function overlayType(system: System): string | undefined {
  if (system.platform !== 'linux') return system.platform === 'darwin' ? 'panel' : undefined;
  if (!isWayland(system)) return 'toolbar';
  return desktopIs(system, /gnome|kde/i) ? 'normal' : 'notification';
}

export const overlayOptions = (system: System, preload: string): BrowserWindowConstructorOptions => ({
  ...OVERLAY_SIZE,
  type: overlayType(system),
  show: false,
  frame: false,
  transparent: true,
  alwaysOnTop: true,
  // Showing it inactive is not enough: Sway and i3 would still hand it the focus, and so the text.
  focusable: false,
  skipTaskbar: true,
  resizable: false,
  hasShadow: false,
  hiddenInMissionControl: true,
  webPreferences: { ...sandboxed(preload), backgroundThrottling: false },
});

export const overlayLevel = (system: System): 'floating' | 'screen-saver' =>
  isWayland(system) && desktopIs(system, /gnome/i) ? 'floating' : 'screen-saver';

/** At the bottom, in the middle. A second display's origin can be negative. */
export function overlayBounds(workArea: Rectangle): Rectangle {
  const width = Math.min(OVERLAY_SIZE.width, workArea.width);
  const height = Math.min(OVERLAY_SIZE.height, workArea.height);
  return {
    x: workArea.x + Math.floor((workArea.width - width) / 2),
    y: workArea.y + workArea.height - height,
    width,
    height,
  };
}
