// The denoiser and the punctuation model work with any engine. Either may be installed, or replaced, while the
// server runs.
import { readdirSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import { SaywireError, type StreamOptions } from '@saywire/protocol';
import type { AuxiliaryContracts } from '@saywire/sherpa/auxiliary';
import type { SupervisedChild } from '@saywire/system';

/** The name that each model is installed under, by the stream option that asks for it. */
const MODEL_NAMES = { denoise: 'denoiser', punctuate: 'punctuation' } as const;
type AuxiliaryOption = keyof typeof MODEL_NAMES;
type Contract<Option extends AuxiliaryOption> = AuxiliaryContracts[(typeof MODEL_NAMES)[Option]];

function installedFolder(option: AuxiliaryOption, modelsFolder: string | undefined): string | undefined {
  if (modelsFolder === undefined) return undefined;
  const folder = join(modelsFolder, MODEL_NAMES[option]);
  try {
    return readdirSync(folder).some((name) => name.endsWith('.onnx')) ? folder : undefined;
  } catch {
    return undefined;
  }
}

function requireFolder(option: AuxiliaryOption, modelsFolder: string | undefined): string {
  const folder = installedFolder(option, modelsFolder);
  if (folder) return folder;
  const name = MODEL_NAMES[option];
  throw new SaywireError(
    'unsupported_option',
    `This server has no ${name} model. Run \`saywire models pull ${name}\` there, or leave "${option}" out.`,
  );
}

/** Refuses a stream at its start, so that nobody speaks before finding out. */
export function checkAuxiliaryModels(options: StreamOptions, modelsFolder: string | undefined): void {
  for (const option of ['denoise', 'punctuate'] as const)
    if (options[option]) requireFolder(option, modelsFolder);
}

/** One worker's denoiser or punctuation model. Its process starts at the first call. */
export class AuxiliaryModel<Option extends AuxiliaryOption> {
  private running: { version: string; child: SupervisedChild<Contract<Option>> } | undefined;

  constructor(
    private readonly option: Option,
    private readonly modelsFolder: string | undefined,
  ) {}

  get isInstalled(): boolean {
    return installedFolder(this.option, this.modelsFolder) !== undefined;
  }

  async call(request: Contract<Option>['request']): Promise<Contract<Option>['reply']> {
    const folder = requireFolder(this.option, this.modelsFolder);
    const [{ startAuxiliary }, { ino, mtimeMs }] = await Promise.all([
      import('@saywire/sherpa/auxiliary'),
      stat(folder),
    ]);
    const version = `${ino}@${mtimeMs}`;
    // A model that failed to load keeps giving its reason, and is not tried again until its files change.
    if (this.running?.version !== version) {
      this.running?.child.kill();
      this.running = { version, child: startAuxiliary(MODEL_NAMES[this.option], folder) };
    }
    const { child } = this.running;
    await child.started;
    return child.call(request);
  }

  async close(): Promise<void> {
    await this.running?.child.close();
  }
}
