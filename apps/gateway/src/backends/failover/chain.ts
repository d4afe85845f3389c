import { SaywireError } from '@saywire/protocol';
import type { Backend } from '../backend.js';
import { noServer } from './backend-picker.js';
import { FailoverStream } from './failover-stream.js';
import type { BackendsSettings } from './settings.js';
import { TrackedBackend, OWN, type AppraisedBackend, type BackendEvents } from './tracked-backend.js';

type ChainSettings = Pick<BackendsSettings, 'order' | 'finalTimeoutMs' | 'returnAfterMs'>;

/** The back ends in order of preference: the gateway's own servers, then the cloud. */
export class Chain {
  readonly backends: TrackedBackend[] = [];

  constructor(
    private readonly settings: ChainSettings,
    private readonly events: BackendEvents,
    /** The gateway's own servers announce themselves, so there may be none for a while. */
    private readonly isElastic = false,
  ) {}

  add(name: string, group: string, inner: AppraisedBackend): void {
    this.backends.push(new TrackedBackend(name, group, inner, this.events));
  }

  /** Its open streams go on until they fail. */
  remove(name: string): void {
    const index = this.backends.findIndex((backend) => backend.name === name);
    if (index >= 0) this.backends.splice(index, 1);
  }

  /** Throws if the settings order a back end that there is not, which would otherwise pass unnoticed. */
  checkOrder(): void {
    const known = [OWN, ...this.groups(true)];
    const unknown = this.settings.order.find((name) => !known.includes(name));
    if (unknown === undefined) return;
    const message = `backends.order names "${unknown}", which is not "own" or an enabled cloud provider. Enable it or remove it.`;
    throw new SaywireError('unsupported_option', message);
  }

  checkNotEmpty(): void {
    if (this.backends.length > 0 || this.isElastic) return;
    const advice =
      'Name STT servers with --stt-servers, let them announce themselves through SAYWIRE_REDIS_URL, or enable a provider with `saywire providers`.';
    throw new SaywireError(
      'unsupported_option',
      `This gateway has no STT server and no cloud provider. ${advice}`,
    );
  }

  /** The names that a request may pick from, in the default order. */
  groups(cloudAllowed: boolean): string[] {
    const present = this.backends.map(({ group }) => group).filter((group) => cloudAllowed || group === OWN);
    if (this.isElastic) present.push(OWN);
    return [...new Set([...this.settings.order, OWN, ...present])].filter((group) => present.includes(group));
  }

  backendFor({ cloudAllowed }: { cloudAllowed: boolean }): Backend {
    return {
      open: ({ providers, ...start }, output) => {
        const groups = this.pick(providers, cloudAllowed);
        const tiers = (): TrackedBackend[][] =>
          groups.map((group) => this.backends.filter((backend) => backend.group === group));
        const [only, other] = tiers().flat();
        if (!only) throw noServer();
        const hasChoice = other || (this.isElastic && groups.includes(OWN));
        // With nowhere else to go no audio need be kept: the client has it, and resumes by itself.
        return hasChoice ? new FailoverStream(tiers, this.settings, start, output) : only.open(start, output);
      },
    };
  }

  private pick(wanted: string[] | undefined, cloudAllowed: boolean): string[] {
    const allowed = this.groups(cloudAllowed);
    this.checkNotEmpty();
    if (allowed.length === 0) {
      const message =
        'This gateway has only cloud providers, and your account may not use them. Ask an admin.';
      throw new SaywireError('forbidden_provider', message);
    }
    const refused = wanted?.find((name) => !allowed.includes(name));
    if (refused === undefined) return [...new Set(wanted ?? allowed)];
    const advice = `Choose from: ${allowed.join(', ')}.`;
    throw this.groups(true).includes(refused)
      ? new SaywireError('forbidden_provider', `Your account may not use cloud providers. ${advice}`)
      : new SaywireError(
          'unsupported_option',
          `There is no provider ${JSON.stringify(refused)} here. ${advice}`,
        );
  }
}
