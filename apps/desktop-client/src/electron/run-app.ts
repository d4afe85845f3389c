import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { SaywireError } from '@saywire/protocol';
import { app, Notification, powerMonitor } from 'electron';
import { socketSend } from '../control/connect.js';
import { ControlClient, type Send } from '../control/index.js';
import { startCore } from '../core/start-core.js';
import { followCore } from '../shell/follow-core.js';
import { NODE_HOST } from '../shell/node-host.js';
import { createPageApi } from '../shell/page-api.js';
import type { About } from '../shell/page-routes.js';
import { IDLE_VIEW, watchTakes, type TakeView } from '../shell/take-view.js';
import { BACKGROUND_FLAG, setLaunchAtLogin } from './launch-at-login.js';
import { askPermission, readPermissions } from './permissions.js';
import { createTray } from './tray.js';
import type { TrayAction } from './tray-menu.js';
import { Updates, type Updater } from './updates.js';
import { PageWindows } from './windows.js';

const report = (error: unknown): void =>
  new Notification({ title: 'That did not work', body: SaywireError.from(error).message }).show();

/** If `saywire dictate` is running already, the app starts no core, and shows and controls that one. */
async function ownCore(): Promise<{ close(): Promise<void> } | undefined> {
  try {
    return await startCore({});
  } catch (error) {
    if (error instanceof SaywireError && error.code === 'conflict') return undefined;
    throw error;
  }
}

function updaterLoader(): (() => Promise<Updater>) | undefined {
  const hasFeed = existsSync(join(process.resourcesPath, 'app-update.yml'));
  if (!hasFeed || (process.platform === 'linux' && !process.env.APPIMAGE)) return undefined;
  return async () => (await import('electron-updater')).default.autoUpdater;
}

export async function runApp(): Promise<void> {
  app.setAppUserModelId('app.saywire.desktop');
  let core = await ownCore();
  const send = socketSend();
  const client = new ControlClient(send);
  const updates = new Updates(updaterLoader(), refreshInBackground);
  let loginNote: string | undefined;
  let launchesAtLogin: boolean | undefined;
  let permissions = JSON.stringify(readPermissions());

  function about(): About {
    const now = readPermissions();
    // The key hook does not start without its permission.
    if (JSON.stringify(now) !== permissions) wake();
    permissions = JSON.stringify(now);
    return {
      platform: process.platform,
      isApp: true,
      permissions: now,
      notes: { login: loginNote, updates: updates.note },
    };
  }

  const pageApi = createPageApi(send, { ...NODE_HOST, about, askPermission });
  const api: Send = async (request) => {
    const response = await pageApi(request);
    if (request.method !== 'GET') await refresh();
    return response;
  };
  const windows = new PageWindows(api, report);

  const actions: Record<TrayAction, () => unknown> = {
    start: () => client.start(),
    stop: client.stop,
    pause: client.pause,
    resume: client.resume,
    cancel: client.cancel,
    confirm: client.confirm,
    discard: client.discard,
    listen: () => client.listen({ on: true }),
    stopListening: () => client.listen({ on: false }),
    stopSequence: client.stopSequence,
    review: () => windows.openSettings('sequences'),
    copyLast: () => client.pasteLast({ copy: true }),
    copyRaw: () => client.useRaw({ copy: true }),
    history: () => windows.openSettings('history'),
    settings: () => windows.openSettings(),
    update: () => updates.install(),
    quit: () => app.quit(),
  };
  const showInTray = createTray((action) => void Promise.resolve(actions[action]()).catch(report));

  async function refresh(): Promise<void> {
    const [status, settings] = await Promise.all([client.status(), client.settings()]).catch(() => []);
    showInTray(status, updates.readyVersion);
    if (!settings) return;
    const { overlay, checkForUpdates, launchAtLogin } = settings.values.app;
    windows.enableOverlay(overlay);
    updates.enable(checkForUpdates);
    if (launchAtLogin === launchesAtLogin) return;
    launchesAtLogin = launchAtLogin;
    try {
      loginNote = setLaunchAtLogin(launchAtLogin, process, app);
    } catch (error) {
      loginNote = `This could not be changed: ${(error as Error).message}`;
    }
  }

  function refreshInBackground(): void {
    refresh().catch(report);
  }

  let shown = IDLE_VIEW;
  function show(view: TakeView): void {
    if (view.phase !== shown.phase || view.label !== shown.label) {
      windows.showOverlay(view.phase !== 'idle');
      refreshInBackground();
    }
    shown = view;
  }
  const takes = watchTakes(show);
  const startOver = (): void => {
    takes.reset();
    refreshInBackground();
  };
  const following = new AbortController();
  followCore(
    client,
    {
      onOpen: startOver,
      onEvent(event) {
        takes.accept(event);
        if (event.type === 'sequence' && event.activity?.phase === 'reviewing' && !event.again)
          actions.review();
      },
      onLost: startOver,
    },
    following.signal,
  ).catch(report);

  function wake(): void {
    // If the core cannot be reached, the tray then says so.
    client.wake().then(refreshInBackground, refreshInBackground);
  }
  powerMonitor.on('resume', wake).on('unlock-screen', wake);
  // A core that cannot be reached is not listening either.
  powerMonitor.on('lock-screen', () => void client.listen({ on: false }).catch(() => {}));

  // Closing the core restores other audio, and keeps any take that is under way.
  app.on('will-quit', (event) => {
    following.abort();
    if (!core) return;
    event.preventDefault();
    core
      .close()
      .catch(report)
      .then(() => {
        core = undefined;
        app.quit();
      })
      .catch(() => app.exit(1));
  });

  // Stock GNOME has no tray, so starting the app again is the way in.
  app.on('second-instance', actions.settings).on('activate', actions.settings);
  const atLogin =
    process.argv.includes(BACKGROUND_FLAG) ||
    (process.platform === 'darwin' && app.getLoginItemSettings().wasOpenedAtLogin);
  if (!atLogin) windows.openSettings();
}
