import { SaywireError } from '@saywire/protocol';
import { reloadData } from '@saywire/ui';
import pLimit from 'p-limit';
import type { ControlEvent, SettingsChange, SettingsReply, Status } from '../../control/index.js';
import { followCore } from '../../shell/follow-core.js';
import { shellApi, type About } from '../../shell/page-routes.js';
import type { CoreClients } from './connect.js';

/** Data whose key starts with this is loaded again when a take ends. */
export const CHANGED_BY_TAKES = 'takes';
/** Data whose key starts with this is loaded again whenever the status is. */
export const READ_WITH_STATUS = 'status';

export interface CoreFacts {
  status: Status;
  settings: SettingsReply;
  about: About;
}

export interface CoreState {
  facts?: CoreFacts;
  lost?: SaywireError;
}

/** The pages' copy of what the core knows. It is read again after events and when the window gets the focus. */
export class CoreStore {
  state: CoreState = {};
  private readonly eventListeners = new Set<(event: ControlEvent) => void>();
  private readonly listeners = new Set<() => void>();
  /** Reads and changes take turns, so that an older answer never replaces a newer one. */
  private readonly inTurn = pLimit(1);
  private isRefreshWaiting = false;

  constructor(readonly clients: CoreClients) {}

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Returns the function that ends it. */
  onEvent(listener: (event: ControlEvent) => void): () => void {
    this.eventListeners.add(listener);
    return () => this.eventListeners.delete(listener);
  }

  start(): void {
    const stopping = new AbortController();
    const refresh = (): void => void this.refresh().catch(this.lose);
    addEventListener('focus', refresh);
    const follower = {
      onOpen: refresh,
      onEvent: (event: ControlEvent) => {
        for (const listener of this.eventListeners) listener(event);
        if (event.type === 'assistant') return;
        if (event.type === 'recording' && this.state.facts?.status.state === 'recording') return;
        if (
          ['completed', 'cancelled', 'error'].includes(event.type) ||
          (event.type === 'hands-free' && event.outcome)
        )
          reloadData([CHANGED_BY_TAKES]).catch(reportError);
        refresh();
      },
      onLost: (lost: SaywireError) => {
        if (lost.code === 'unauthorized') stopping.abort();
        this.set({ lost });
      },
    };
    followCore(this.clients.client, follower, stopping.signal).catch(this.lose);
  }

  async refresh(): Promise<void> {
    if (this.isRefreshWaiting) return;
    this.isRefreshWaiting = true;
    await this.inTurn(() => {
      this.isRefreshWaiting = false;
      return this.read();
    });
  }

  change(changes: SettingsChange[]): Promise<void> {
    return this.inTurn(async () => {
      await this.clients.client.changeSettings(changes).catch((cause: Error) => {
        // The message is shown beside its field, where the key's name in the file is only noise.
        throw new Error(
          cause.message.replace(/^\w+\.\S+: (.)/, (_, first: string) => first.toUpperCase()),
          { cause },
        );
      });
      await this.read();
    });
  }

  private async read(): Promise<void> {
    const { client, shell } = this.clients;
    try {
      const [status, settings, about] = await Promise.all([
        client.status(),
        client.settings(),
        shell.call(shellApi.about),
      ]);
      this.set({ facts: { status, settings, about }, lost: undefined });
      reloadData([READ_WITH_STATUS]).catch(reportError);
    } catch (error) {
      this.lose(error);
    }
  }

  private readonly lose = (error: unknown): void => this.set({ lost: SaywireError.from(error) });

  private set(change: Partial<CoreState>): void {
    this.state = { ...this.state, ...change };
    for (const listener of this.listeners) listener();
  }
}
