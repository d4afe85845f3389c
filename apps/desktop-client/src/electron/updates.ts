import type { AppUpdater } from 'electron-updater';

const CHECK_EVERY_MS = 24 * 3_600_000;

export type Updater = Pick<
  AppUpdater,
  'checkForUpdates' | 'quitAndInstall' | 'allowDowngrade' | 'autoInstallOnAppQuit'
>;

/**
 * Asks nobody anything until it is enabled. electron-updater checks a download against the feed's SHA-512, and
 * on macOS and Windows against the publisher's signature, before `downloadPromise` resolves.
 */
export class Updates {
  /** The version that a restart would install. */
  readyVersion?: string;
  /** How the last check ended. */
  note?: string;
  private timer?: NodeJS.Timeout;
  private updater?: Updater;

  /** `load` is undefined in a build that has no update address. */
  constructor(
    private readonly load: (() => Promise<Updater>) | undefined,
    private readonly onChange: () => void,
  ) {
    if (!load)
      this.note = 'This build does not update itself. Install new versions as you installed this one.';
  }

  enable(enabled: boolean): void {
    if (!this.load || enabled === Boolean(this.timer)) return;
    clearInterval(this.timer);
    this.timer = enabled ? setInterval(this.check, CHECK_EVERY_MS).unref() : undefined;
    if (this.updater) this.updater.autoInstallOnAppQuit = enabled;
    if (enabled) this.check();
  }

  install(): void {
    if (this.readyVersion) this.updater!.quitAndInstall();
  }

  private readonly check = (): void => {
    this.download().then(this.onChange, (error: Error) => {
      this.note = `The last check failed: ${error.message.split('\n')[0]}`;
      this.onChange();
    });
  };

  private async download(): Promise<void> {
    this.updater ??= await this.load!();
    if (!this.timer) return;
    this.updater.allowDowngrade = false;
    const found = await this.updater.checkForUpdates();
    if (found?.isUpdateAvailable) {
      await found.downloadPromise;
      this.readyVersion = found.updateInfo.version;
    }
    this.note = this.readyVersion
      ? `Version ${this.readyVersion} is installed when you restart Saywire.`
      : 'This is the newest version.';
  }
}
