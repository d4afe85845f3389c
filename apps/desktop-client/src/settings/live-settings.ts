import { watch, type FSWatcher } from 'node:fs';
import { mkdir, realpath } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { SaywireError } from '@saywire/protocol';
import { formatKey, type FlagValue, type LoadedSettings } from '@saywire/settings';
import { writeAtomically } from '@saywire/system';
import pLimit from 'p-limit';
import { desktopFolder } from '../platform/desktop-folder.js';
import type { SettingsChange, SettingsReply } from './api-schemas.js';
import { openDesktopSettings, type DesktopSettingsFiles } from './open-settings.js';
import { recoverSettings } from './recover.js';
import type { DesktopSettings } from './schema.js';

/** An editor saves in several steps. */
const SETTLE_MS = 100;

export interface SettingsListener {
  onChange(values: DesktopSettings, before: DesktopSettings): void;
  /** Null once the file is good again. */
  onProblem(message: string | null): void;
}

/** The settings in force, which follow the file. */
export class LiveSettings {
  private listener: SettingsListener | undefined;
  private watchers: FSWatcher[] = [];
  private timer: NodeJS.Timeout | undefined;
  private readonly inTurn = pLimit(1);

  private constructor(
    private readonly files: DesktopSettingsFiles,
    private readonly flags: FlagValue[],
    private readonly lastGoodFile: string,
    private loaded: LoadedSettings<DesktopSettings>,
    /** What to tell the user, if the file had to be replaced. */
    readonly recovery?: string,
  ) {}

  /** A bad flag or variable is thrown. A bad file is recovered. */
  static async open(env: NodeJS.ProcessEnv, flags: FlagValue[]): Promise<LiveSettings> {
    const files = openDesktopSettings(env);
    const lastGoodFile = join(desktopFolder(env), 'last-good-settings.toml');
    let recovery: string | undefined;
    const loaded = await files.load(flags).catch(async (error: Error) => {
      if (!error.message.includes(files.file.path)) throw error;
      const copy = await recoverSettings(files, lastGoodFile);
      recovery = `${error.message}\nThe settings were restored as far as possible. Your file is kept as ${copy}.`;
      return files.load(flags);
    });
    const settings = new LiveSettings(files, flags, lastGoodFile, loaded, recovery);
    await settings.saveAsLastGood();
    return settings;
  }

  get values(): DesktopSettings {
    return this.loaded.values;
  }

  describe(): Omit<SettingsReply, 'hotkeyWarnings'> {
    const overridden = this.files.keys().flatMap(({ path }): [string, string][] => {
      const { layer, place = '' } = this.loaded.sourceOf(path);
      return layer === 'file' || layer === 'default' ? [] : [[formatKey(path), place]];
    });
    const { values, warnings } = this.loaded;
    return { values, warnings, file: this.files.file.path, overridden: Object.fromEntries(overridden) };
  }

  async follow(listener: SettingsListener): Promise<void> {
    this.listener = listener;
    const { path } = this.files.file;
    // Folders are watched, since a save replaces the file. It may also be a link into a folder of dotfiles.
    for (const file of new Set([path, await realpath(path).catch(() => path)])) {
      try {
        await mkdir(dirname(file), { recursive: true, mode: 0o700 });
        const watcher = watch(dirname(file), (_, name) => {
          if (name && name !== basename(file)) return;
          clearTimeout(this.timer);
          this.timer = setTimeout(() => void this.reload().catch(this.report), SETTLE_MS);
        });
        this.watchers.push(watcher.on('error', () => watcher.close()));
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        listener.onProblem(`${file} cannot be watched (${code}). Restart the client after you edit it.`);
      }
    }
    // For an edit made before the watch began.
    await this.reload().catch(this.report);
  }

  async change(changes: SettingsChange[]): Promise<void> {
    try {
      for (const { path } of changes) this.files.shapeOfKey(path);
      await this.files.file.edit(() =>
        changes.map(({ path, value }) => ({ path, value: value ?? undefined })),
      );
    } catch (error) {
      throw new SaywireError('bad_message', SaywireError.from(error).message, { cause: error });
    }
    await this.reload().catch(this.report);
  }

  async close(): Promise<void> {
    this.listener = undefined;
    clearTimeout(this.timer);
    for (const watcher of this.watchers.splice(0)) watcher.close();
    // Waits for a reload that is under way.
    await this.inTurn(() => {});
  }

  private reload(): Promise<void> {
    return this.inTurn(async () => {
      const before = this.values;
      this.loaded = await this.files.load(this.flags);
      this.listener?.onProblem(null);
      this.listener?.onChange(this.values, before);
      await this.saveAsLastGood();
    });
  }

  /** A file that goes bad now is probably being edited, so it is left alone and the old values stay. */
  private readonly report = (error: unknown): void =>
    this.listener?.onProblem(
      `${SaywireError.from(error).message}\nThe earlier settings stay in force until it is corrected.`,
    );

  private async saveAsLastGood(): Promise<void> {
    try {
      await mkdir(dirname(this.lastGoodFile), { recursive: true, mode: 0o700 });
      await writeAtomically(this.lastGoodFile, await this.files.file.export(), { mode: 0o600 });
    } catch {
      // Without it, recovery starts from the defaults.
    }
  }
}
