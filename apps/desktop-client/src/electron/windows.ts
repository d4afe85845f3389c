import { fileURLToPath } from 'node:url';
import {
  app,
  BrowserWindow,
  Menu,
  nativeTheme,
  protocol,
  screen,
  session,
  type IpcMainInvokeEvent,
} from 'electron';
import type { Send } from '../control/index.js';
import { channelOf } from '../shell/bridge.js';
import { pageFile } from '../shell/page-files.js';
import { APP_SCHEME, BridgeSession, PAGE_URLS, type PageRole, type Sender } from './bridge-session.js';
import { isWayland, overlayBounds, overlayLevel, overlayOptions, sandboxed } from './window-options.js';

const PRELOAD = fileURLToPath(new URL('./preload.cjs', import.meta.url));

/** Must run before the app is ready. */
export function sandboxPages(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: APP_SCHEME, privileges: { standard: true, secure: true } },
  ]);
  app.enableSandbox();
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-frame-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
  });
}

const senderOf = ({ sender, senderFrame }: IpcMainInvokeEvent): Sender => ({
  url: senderFrame?.url ?? '',
  isMainFrame: senderFrame === sender.mainFrame,
});

export class PageWindows {
  private settings?: BrowserWindow;
  private overlay?: BrowserWindow;

  constructor(
    private readonly api: Send,
    private readonly onError: (error: unknown) => void,
  ) {
    // The default menu opens web sites and developer tools. macOS needs one for its editing keys.
    const roles = (['appMenu', 'editMenu', 'windowMenu'] as const).map((role) => ({ role }));
    Menu.setApplicationMenu(process.platform === 'darwin' ? Menu.buildFromTemplate(roles) : null);
    const pages = session.defaultSession;
    pages.protocol.handle(APP_SCHEME, (request) => pageFile(request.url));
    // The core has the microphone, so the pages need no permission at all.
    pages.setPermissionRequestHandler((_contents, _permission, decide) => decide(false));
    pages.setPermissionCheckHandler(() => false);
    pages.webRequest.onBeforeRequest(({ url }, decide) =>
      decide({ cancel: /^(https?|wss?|file):/.test(url) }),
    );
  }

  openSettings(page = ''): void {
    if (!this.settings) {
      this.settings = new BrowserWindow({
        width: 1040,
        height: 740,
        minWidth: 420,
        minHeight: 480,
        backgroundColor: nativeTheme.shouldUseDarkColors ? '#111413' : '#f5f4f0',
        webPreferences: sandboxed(PRELOAD),
      }).once('closed', () => (this.settings = undefined));
      this.load(this.settings, 'settings', page);
    } else if (page) {
      this.navigate(this.settings, 'settings', page);
    }
    if (this.settings.isMinimized()) this.settings.restore();
    this.settings.show();
    app.focus({ steal: true });
  }

  /** While it is on, the overlay stays loaded, so that it is there at the first word. */
  enableOverlay(enabled: boolean): void {
    if (!enabled) this.overlay?.destroy();
    if (!enabled || this.overlay) return;
    const overlay = new BrowserWindow(overlayOptions(process, PRELOAD));
    this.overlay = overlay.once('closed', () => (this.overlay = undefined));
    overlay.setAlwaysOnTop(true, overlayLevel(process), 1);
    overlay.setVisibleOnAllWorkspaces(true, { visibleOnFullScreen: true, skipTransformProcessType: true });
    overlay.setIgnoreMouseEvents(true);
    this.load(overlay, 'overlay');
    // On Wayland each showing can take the focus, so it is shown once, and draws nothing between takes.
    if (isWayland(process)) this.showOverlay(true);
  }

  showOverlay(visible: boolean): void {
    if (!this.overlay) return;
    if (visible) {
      const { workArea } = screen.getDisplayNearestPoint(screen.getCursorScreenPoint());
      this.overlay.setBounds(overlayBounds(workArea));
      if (!this.overlay.isVisible()) this.overlay.showInactive();
    } else if (!isWayland(process)) {
      this.overlay.hide();
    }
  }

  private load(window: BrowserWindow, role: PageRole, page = ''): void {
    const bridge = new BridgeSession(role, this.api);
    const contents = window.webContents;
    for (const method of ['open', 'read', 'close'] as const) {
      contents.ipc.handle(channelOf(method), (event, given: unknown) =>
        bridge[method](senderOf(event), given),
      );
    }
    contents.on('did-start-navigation', ({ isSameDocument }) => isSameDocument || bridge.reset());
    contents.on('destroyed', () => bridge.reset());
    // The overlay is made anew at the next take, and the settings when they are next opened.
    contents.on('render-process-gone', () => window.destroy());
    this.navigate(window, role, page);
  }

  private navigate(window: BrowserWindow, role: PageRole, page: string): void {
    window.loadURL(`${PAGE_URLS[role]}#${page}`).catch((error: NodeJS.ErrnoException) => {
      // Closing the window, or going on to another page, also ends a load.
      if (!window.isDestroyed() && error.code !== 'ERR_ABORTED') this.onError(error);
    });
  }
}
