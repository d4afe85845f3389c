import { stat } from 'node:fs/promises';
import type { Aids } from '@saywire/sherpa/aids';
import type { SupervisedChild } from '@saywire/system';
import { aidFolder, AIDS, missingAid, type AidOption } from './check-aids.js';

type Contract<Option extends AidOption> = Aids[(typeof AIDS)[Option]];

/** The denoiser or the punctuation model of one worker. It may be installed, or replaced, while the worker runs. */
export class Aid<Option extends AidOption> {
  private running: { version: string; child: SupervisedChild<Contract<Option>> } | undefined;

  constructor(
    private readonly option: Option,
    private readonly modelsFolder: string | undefined,
  ) {}

  get isInstalled(): boolean {
    return aidFolder(this.option, this.modelsFolder) !== undefined;
  }

  async call(request: Contract<Option>['request']): Promise<Contract<Option>['reply']> {
    const folder = aidFolder(this.option, this.modelsFolder);
    if (!folder) throw missingAid(this.option);
    const [{ startAid }, { ino, mtimeMs }] = await Promise.all([
      import('@saywire/sherpa/aids'),
      stat(folder),
    ]);
    const version = `${ino}@${mtimeMs}`;
    // A model that failed to load keeps giving its reason, and is not tried again until its files change.
    if (this.running?.version !== version) {
      void this.close();
      this.running = { version, child: startAid(AIDS[this.option], folder) };
    }
    const { child } = this.running;
    await child.started;
    return child.call(request);
  }

  async close(): Promise<void> {
    await this.running?.child.close();
  }
}
