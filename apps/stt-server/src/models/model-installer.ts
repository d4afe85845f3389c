// Most models are installed by downloading them. Parakeet is then built for this machine's device, and only the
// build is kept. The hub package knows no engine, so that step is handed to it from here.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Device, DeviceChoice } from '@saywire/engine';
import { holdsBuild, type InstallOptions, type KnownModel, type ModelLibrary } from '@saywire/hub';
import { parakeetBuildIn } from '@saywire/parakeet/build-info';
import { SaywireError } from '@saywire/protocol';
import { SupervisedChild } from '@saywire/system';
import { childEntry } from '../workers/child-entry.js';
import { findHardware } from '../workers/find-hardware.js';
import type { Hardware } from '../workers/worker-plan.js';
import type { BuildContract } from './build-child.js';

const BUILD_BYTES: Record<Device, number> = { cpu: 0.75e9, cuda: 1.35e9 };
/** At the lowest priority, a build gets only what a busy server leaves over. */
const BUILD_TIMEOUT_MS = 4 * 3_600_000;
const DEVICE_NAMES: Record<Device, string> = { cpu: 'the CPU', cuda: 'a GPU' };

/** The engine's part in installing, which tests replace. */
export interface Builds {
  /** The device of the build in a folder, if it is whole and of the current format. */
  deviceOf(folder: string): Device | undefined;
  build(folder: string, device: Device, signal?: AbortSignal): Promise<string[]>;
}

const PARAKEET_BUILDS: Builds = {
  deviceOf: (folder) => parakeetBuildIn(folder)?.device,
  async build(folder, device, signal) {
    signal?.throwIfAborted();
    const child = new SupervisedChild<BuildContract>({
      name: 'build process',
      entry: childEntry('models/build-child'),
      setup: { folder, device },
      loadTimeoutMs: BUILD_TIMEOUT_MS,
    });
    const stop = (): void => child.kill();
    signal?.addEventListener('abort', stop);
    try {
      return await child.started;
    } finally {
      signal?.removeEventListener('abort', stop);
      await child.close();
    }
  },
};

export interface InstallRequest extends Omit<InstallOptions, 'builder'> {
  /** Also replaces files that work but are not this device's build, such as a sherpa-onnx export. */
  replace?: boolean;
  /** Disk space that a model which is built must leave free. */
  spareBytes?: number;
  /** Called when the download is over and the build begins. */
  onBuild?: (() => void) | undefined;
  /** Sentences for the person who is waiting: the model's credit, and that it is being built. */
  onNotice?: ((message: string) => void) | undefined;
}

export class ModelInstaller {
  /** What a new build is made for. */
  readonly device: Device;

  constructor(
    private readonly library: ModelLibrary,
    hardware: Pick<Hardware, 'gpus'>,
    private readonly builds: Builds = PARAKEET_BUILDS,
  ) {
    this.device = hardware.gpus > 0 ? 'cuda' : 'cpu';
  }

  builtFor({ folder }: Pick<KnownModel, 'folder'>): Device | undefined {
    return this.builds.deviceOf(folder);
  }

  /** Whether Saywire's own engine opens the model's folder: it holds a build, or the checkpoint itself. */
  isOwnEngine(model: KnownModel): boolean {
    return Boolean(this.builtFor(model)) || existsSync(join(model.folder, 'model.safetensors'));
  }

  /** Makes sure that the model's files are in its folder, and says whether they had to be downloaded. */
  install(model: KnownModel, request: InstallRequest = {}): Promise<boolean> {
    const { replace, spareBytes = 0, onBuild, onNotice, ...options } = request;
    const { device } = this;
    let credit = model.credit;
    // Only once something is fetched, so that an ordinary start says nothing.
    const showCredit = (): void => {
      if (credit) onNotice?.(credit);
      credit = undefined;
    };
    return this.library.install(model, {
      ...options,
      onProgress(progress) {
        options.onProgress?.(progress);
        showCredit();
      },
      builder: {
        neededBytes: BUILD_BYTES[device] + spareBytes,
        // A build in a format that the engine no longer reads is as good as missing.
        isOutdated: () =>
          replace ? this.builtFor(model) !== device : holdsBuild(model) && !this.builtFor(model),
        build: (folder, signal) => {
          showCredit();
          onBuild?.();
          onNotice?.(
            `Building ${model.name} for ${DEVICE_NAMES[device]}, which takes about a minute on an idle machine.`,
          );
          return this.builds.build(folder, device, signal).catch((cause: unknown) => {
            // Not `bad_model`, on which the download would be thrown away. The likely cause is a lack of memory.
            const problem = `${model.name} could not be built. ${SaywireError.from(cause).message}`;
            const advice = `The download is kept, and "saywire models pull ${model.name}" tries again.`;
            throw new SaywireError('download_failed', `${problem} ${advice}`, { cause, retryable: false });
          });
        },
      },
    });
  }

  /** Throws if the model was built for a device that it may not use. A CPU build also runs beside a GPU. */
  checkDevice(model: KnownModel, choice: DeviceChoice = 'auto'): void {
    const built = this.builtFor(model);
    if (!built || built === this.device || (built === 'cpu' && choice === 'auto')) return;
    throw new SaywireError(
      'device_unavailable',
      `${model.name} was built for ${DEVICE_NAMES[built]}, and this server runs on ${DEVICE_NAMES[this.device]}. ` +
        `Build it again with "saywire models pull ${model.name} --device ${this.device}".`,
      { retryable: false },
    );
  }
}

/** An installer for the device that a server with this choice would use. */
export const openInstaller = async (
  library: ModelLibrary,
  choice: DeviceChoice = 'auto',
): Promise<ModelInstaller> => new ModelInstaller(library, await findHardware(choice));
