import {
  newRequestId,
  SaywireError,
  type ModelInfo,
  type ServerMessage,
  type StartMessage,
  type StreamOptions,
  type Transcript,
} from '@saywire/protocol';
import { collectTranscript, fileMessages, logError, openLater } from '@saywire/serving';
import type { Logger } from '@saywire/system';
import type { Revocations } from '../accounts/revocations.js';
import type { Backend, BackendOutput, BackendStream, Wrapper } from '../backends/backend.js';
import { Chain } from '../backends/failover/chain.js';
import type { BackendsSettings } from '../backends/failover/settings.js';
import { OWN } from '../backends/failover/tracked-backend.js';
import { OwnServers } from '../backends/stt/own-servers.js';
import type { Principal } from '../http/principal.js';
import { RequestSlots } from '../http/request-slots.js';
import type { Metrics } from '../monitoring/metrics.js';
import { StreamObserver } from '../monitoring/stream-observer.js';
import { QuotaStream } from '../quotas/quota-stream.js';
import type { Quotas } from '../quotas/quotas.js';
import { NO_POLISH_CALLS, replaced, type PolishCalls } from '../quotas/reservation.js';
import { ClientStream } from './client-stream.js';

const KEEP_ALIVE_MS = 5000;

interface StreamContext {
  principal: Principal;
  polishCalls: PolishCalls;
}

export interface SpeechParts {
  settings: BackendsSettings;
  serviceToken: string | undefined;
  /** STT servers announce themselves. */
  isElastic?: boolean;
  quotas: Quotas;
  revocations: Pick<Revocations, 'watch'>;
  metrics: Metrics;
  logger: Logger;
}

/** The one way to speech, so that no route can skip quotas, permissions or fallback. */
export class Speech {
  readonly servers: OwnServers;
  readonly chain: Chain;
  readonly uploads = new RequestSlots();
  /** Set once the gateway is draining or closing. */
  closed: SaywireError | undefined;
  /** Until then, an upload that was admitted before the drain may still open its stream. */
  private ended: SaywireError | undefined;
  private readonly wrappers: Wrapper<StreamContext>[] = [];
  private readonly streams = new Set<ClientStream>();
  private keepAliveTimer: NodeJS.Timeout | undefined;

  constructor(private readonly parts: SpeechParts) {
    const { settings, serviceToken, metrics, logger } = parts;
    this.chain = new Chain(
      settings,
      {
        failed({ name: provider }, { code, message }, wasWorking) {
          metrics.backendFailures.inc({ provider, code });
          if (wasWorking && code !== 'not_ready')
            logger.warn({ provider, code }, `A back end failed. ${message}`);
        },
        recovered: ({ name: provider }) => logger.info({ provider }, 'A back end is serving again'),
      },
      parts.isElastic,
    );
    this.servers = new OwnServers(settings.servers, serviceToken, this.chain, logger);
  }

  /** In the chain, a cloud provider is a group of its own. */
  addProvider(name: string, backend: Backend): void {
    this.chain.add(name, name, backend);
  }

  /** A later wrapper goes around an earlier one. Quotas are outside them all, and failover inside. */
  use(wrapper: Wrapper<StreamContext>): void {
    this.wrappers.push(wrapper);
  }

  /** Never throws: a refusal comes to `onEnd`, and not before this has returned. */
  open(principal: Principal, asked: StartMessage, output: BackendOutput): BackendStream {
    const { quotas, revocations, metrics, logger } = this.parts;
    const requestId = asked.requestId ?? principal.requestId ?? newRequestId();
    const start = { ...asked, requestId };
    const observer = new StreamObserver({ metrics, logger, chain: this.chain }, principal, start);
    const { resume } = start;
    if (resume) this.replace(principal, resume.streamId);
    const observed: BackendOutput = {
      send(message) {
        output.send(message);
        observer.sent(message);
      },
      onRoom: () => output.onRoom(),
      onEnd: (error) => {
        output.onEnd(error?.about(requestId));
        stopWatching();
        this.streams.delete(stream);
        observer.ended();
        if (error) this.record(error, requestId);
      },
    };
    const stream = new ClientStream(principal.user.id, resume?.streamId, resume?.offset ?? 0, observed, () =>
      observer.released(),
    );
    const stopWatching = revocations.watch(principal, (error) => stream.fail(error));
    this.streams.add(stream);
    this.keepAliveTimer ??= setInterval(() => this.keepAlive(), KEEP_ALIVE_MS).unref();
    const admission = this.ended ? Promise.reject(this.ended) : quotas.reserveStream(principal, start);
    stream.connect((client) =>
      openLater(
        admission,
        client,
        (reservation) =>
          new QuotaStream(reservation, this.stack({ principal, polishCalls: reservation }), start, client),
        (reservation) => reservation.settle(),
      ),
    );
    return stream;
  }

  /** For a job, which pays for its audio itself and takes none of the user's streams. It may throw a refusal. */
  openPrepaid(principal: Principal, start: StartMessage, output: BackendOutput): BackendStream {
    return this.stack({ principal, polishCalls: NO_POLISH_CALLS }).open(start, output);
  }

  /** Refuses what `open` would, before an upload is read. */
  async check(principal: Principal): Promise<void> {
    if (this.closed) throw this.closed;
    await this.parts.quotas.checkStream(principal);
  }

  /** Like `check`, and holds one of the slots for uploads. Returns how to give it back. */
  async admitUpload(principal: Principal): Promise<() => void> {
    await this.check(principal);
    return this.uploads.hold(principal.user.id);
  }

  transcribe(
    principal: Principal,
    path: string,
    options: StreamOptions,
    { signal, onMessage }: { signal: AbortSignal; onMessage?: (message: ServerMessage) => void },
  ): Promise<Transcript> {
    const messages = fileMessages(
      (start, output) => this.open(principal, start, output),
      path,
      options,
      signal,
    );
    return collectTranscript(messages, onMessage);
  }

  /** The models of the gateway's own servers. With a cloud provider to stand in, their absence is no error. */
  models(principal: Principal): Promise<ModelInfo[]> {
    const hasCloud = this.chain.groups(principal.cloudAllowed).some((group) => group !== OWN);
    return hasCloud ? this.servers.models().catch(() => []) : this.servers.models();
  }

  /** Counts and logs an error that a client is given, unless it ended this request's stream and was counted then. */
  noteError(error: SaywireError, requestId: string | undefined): void {
    if (requestId === undefined || error.requestId !== requestId) this.record(error, requestId);
  }

  /** Admits nothing new. Gives the reason. */
  drain(): SaywireError {
    return (this.closed ??= new SaywireError(
      'shutting_down',
      'The server is shutting down. Connect again shortly.',
    ));
  }

  /** Ends open streams with `shutting_down`, so that their clients resume elsewhere. */
  close(): SaywireError {
    this.ended = this.drain();
    clearInterval(this.keepAliveTimer);
    for (const stream of this.streams) stream.fail(this.ended);
    return this.ended;
  }

  private record(error: SaywireError, requestId: string | undefined): void {
    this.parts.metrics.countError(error);
    logError(this.parts.logger, error, { requestId });
  }

  private stack(context: StreamContext): Backend {
    return {
      open: (start, output) =>
        this.wrappers
          .reduce((inner, wrap) => wrap(inner, context), this.chain.backendFor(context.principal))
          .open(start, output),
    };
  }

  /** The client gave its old connection up before we noticed, and that one must not hold a place in the quota. */
  private replace({ user }: Principal, streamId: string): void {
    for (const stream of this.streams) {
      if (stream.id !== streamId || stream.userId !== user.id) continue;
      stream.fail(replaced());
    }
  }

  private keepAlive(): void {
    for (const stream of this.streams) stream.keepAlive();
    if (this.streams.size > 0) return;
    clearInterval(this.keepAliveTimer);
    this.keepAliveTimer = undefined;
  }
}
