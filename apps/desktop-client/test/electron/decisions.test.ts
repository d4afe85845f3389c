import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { tempFolder } from '@saywire/testkit';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { builderConfig } from '../../packaging/builder-config.js';
import { drawIcon } from '../../src/electron/icons.js';
import { setLaunchAtLogin } from '../../src/electron/launch-at-login.js';
import { describeTray } from '../../src/electron/tray-menu.js';
import { Updates } from '../../src/electron/updates.js';
import { overlayBounds, overlayLevel, overlayOptions } from '../../src/electron/window-options.js';

const wayland = (desktop) => ({ WAYLAND_DISPLAY: 'wayland-0', XDG_CURRENT_DESKTOP: desktop });

describe('the overlay', () => {
  test.each([
    ['darwin', {}, 'panel', 'screen-saver'],
    ['win32', {}, undefined, 'screen-saver'],
    ['linux', { XDG_CURRENT_DESKTOP: 'i3' }, 'toolbar', 'screen-saver'],
    ['linux', wayland('sway'), 'notification', 'screen-saver'],
    ['linux', wayland('KDE'), 'normal', 'screen-saver'],
    ['linux', wayland('ubuntu:GNOME'), 'normal', 'floating'],
  ])('asks never to be focused on %s %o', (platform, env, type, level) => {
    expect(overlayOptions({ platform, env }, 'preload.cjs')).toMatchObject({
      type,
      show: false,
      focusable: false,
      webPreferences: { sandbox: true, contextIsolation: true, nodeIntegration: false },
    });
    expect(overlayLevel({ platform, env })).toBe(level);
  });

  test('lies within any work area', () => {
    const [origin, size] = [fc.integer({ min: -8000, max: 8000 }), fc.integer({ min: 100, max: 8000 })];
    fc.assert(
      fc.property(fc.record({ x: origin, y: origin, width: size, height: size }), (area) => {
        const { x, y, width, height } = overlayBounds(area);
        return (
          x >= area.x && y >= area.y && x + width <= area.x + area.width && y + height <= area.y + area.height
        );
      }),
    );
  });
});

describe('the tray', () => {
  const status = (state, more = {}) => ({ state, problems: [], keptTakes: 0, ...more });
  const actions = (...given) => describeTray(...given).items.flatMap((item) => item?.action ?? []);

  test('tells every state by shape alone', () => {
    const states = ['idle', 'recording', 'paused', 'processing', 'confirming'].map((state) => status(state));
    const pictures = [...states, undefined].map((each) =>
      drawIcon(describeTray(each).glyph, 16, { template: true }),
    );
    expect(new Set(pictures.map((png) => png.toString('hex'))).size).toBe(6);
    expect(inflateSync(pictures[0].subarray(41, -16))).toHaveLength(16 * (1 + 4 * 16));
  });

  test('shows a problem, but never in place of an open microphone', () => {
    expect(describeTray(status('idle', { problems: [{}] })).glyph).toBe('alert');
    expect(describeTray(status('recording', { problems: [{}] })).glyph).toBe('microphone');
  });

  test('offers a restart only between takes', () => {
    expect(actions(status('idle'), '2.0.0')).toContain('update');
    expect(actions(status('recording'), '2.0.0')).not.toContain('update');
  });
});

describe('launch at login', () => {
  test('on Linux names the AppImage, quoted, and is taken back', () => {
    const env = { XDG_CONFIG_HOME: tempFolder(), APPIMAGE: '/opt/My $apps/100%.AppImage' };
    const system = { platform: 'linux', env, execPath: '/tmp/.mount/saywire-app' };
    const file = join(env.XDG_CONFIG_HOME, 'autostart/saywire.desktop');
    setLaunchAtLogin(true, system);
    expect(readFileSync(file, 'utf8')).toContain('\nExec="/opt/My \\\\$apps/100%%.AppImage" --background');
    setLaunchAtLogin(false, system);
    expect(existsSync(file)).toBe(false);
  });

  test('elsewhere reads with the arguments that it wrote, and says when approval is due', () => {
    const app = {
      setLoginItemSettings: vi.fn(),
      getLoginItemSettings: vi.fn(() => ({ openAtLogin: false, status: 'requires-approval' })),
    };
    expect(setLaunchAtLogin(true, { platform: 'darwin', env: {} }, app)).toContain('Login Items');
    expect(app.setLoginItemSettings).toHaveBeenCalledWith({ openAtLogin: true, args: ['--background'] });
    expect(app.getLoginItemSettings).toHaveBeenCalledWith({ args: ['--background'] });
  });
});

describe('updates', () => {
  const DAY_MS = 86_400_000;
  function start(download) {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const updater = {
      quitAndInstall: vi.fn(),
      checkForUpdates: vi.fn(async () => ({
        isUpdateAvailable: true,
        updateInfo: { version: '2.0.0' },
        downloadPromise: download(),
      })),
    };
    return { updater, updates: new Updates(async () => updater, vi.fn()) };
  }

  test('are looked for only while the user wants it', async () => {
    const { updater, updates } = start(async () => []);
    for (const [enabled, checks] of [
      [false, 0],
      [true, 2],
      [true, 3],
      [false, 3],
    ]) {
      updates.enable(enabled);
      await vi.advanceTimersByTimeAsync(DAY_MS);
      expect(updater.checkForUpdates).toHaveBeenCalledTimes(checks);
    }
    expect(updates.readyVersion).toBe('2.0.0');
    expect(updater.autoInstallOnAppQuit).toBe(false);
  });

  test('are not installed when they fail verification', async () => {
    const { updater, updates } = start(() => Promise.reject(new Error('sha512 checksum mismatch')));
    updates.enable(true);
    await vi.advanceTimersByTimeAsync(0);
    updates.install();
    expect(updater.quitAndInstall).not.toHaveBeenCalled();
    expect(updates.note).toContain('checksum mismatch');
  });

  test('are built in only with HTTPS and a signature', () => {
    const config = (platform, env) => builderConfig({ platform, env });
    const feed = { SAYWIRE_UPDATE_URL: 'https://updates.example' };
    expect(config('darwin', {})).toMatchObject({
      publish: null,
      forceCodeSigning: false,
      mac: { notarize: false },
    });
    expect(config('darwin', { ...feed, APPLE_ID: 'id' })).toMatchObject({
      forceCodeSigning: true,
      mac: { notarize: true },
    });
    expect(() => config('linux', { SAYWIRE_UPDATE_URL: 'http://updates.example' })).toThrow('https');
    expect(() => config('win32', feed)).toThrow('SAYWIRE_PUBLISHER');
  });
});
