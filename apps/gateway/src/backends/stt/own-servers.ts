import { Readable } from 'node:stream';
import {
  modelListSchema,
  MODELS_PATH,
  readinessSchema,
  SaywireError,
  type ModelInfo,
  type Readiness,
} from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import type { z } from 'zod';
import type { Chain } from '../failover/chain.js';
import { OWN } from '../failover/tracked-backend.js';
import { SttServer, type Posting } from './stt-server.js';

/** Once one server is ready, how long the others have to answer. A stalled one must not fail the gateway's own probe. */
const STRAGGLER_MS = 500;

const asJson = (body: object, signal: AbortSignal): Posting => ({
  body: Readable.from([JSON.stringify(body)]),
  contentType: 'application/json',
  signal,
});

/** The gateway's own STT servers, asked as one. Those in the settings come first, and the announced ones follow. */
export class OwnServers {
  private readonly listed: SttServer[];
  private announced: SttServer[] = [];
  private probing: Promise<Readiness[]> | undefined;

  constructor(
    urls: readonly string[],
    private readonly token: string | undefined,
    private readonly chain: Pick<Chain, 'add' | 'remove'>,
    private readonly logger: Logger,
  ) {
    this.listed = urls.map(
      (url, index) => new SttServer(urls.length > 1 ? `${OWN}-${index + 1}` : OWN, url, token),
    );
    for (const server of this.listed) chain.add(server.name, OWN, server);
  }

  get all(): SttServer[] {
    return [...this.listed, ...this.announced];
  }

  find(url: string): SttServer | undefined {
    return this.all.find((server) => server.isAt(url));
  }

  /** It takes the lowest free number, so that metrics have no more labels than there were servers at once. */
  add(url: string): SttServer {
    const taken = new Set(this.all.map(({ name }) => name));
    let number = this.listed.length + 1;
    while (taken.has(`${OWN}-${number}`)) number++;
    const server = new SttServer(`${OWN}-${number}`, url, this.token);
    this.announced.push(server);
    this.chain.add(server.name, OWN, server);
    this.logger.info({ provider: server.name, url }, 'An STT server has joined');
    return server;
  }

  /** One that the settings name stays. */
  forget(server: SttServer): void {
    if (!this.announced.includes(server)) return;
    this.announced = this.announced.filter((each) => each !== server);
    this.chain.remove(server.name);
    this.logger.info({ provider: server.name }, 'An STT server has left');
  }

  /**
   * Asks them in turn, since an admin may have turned a feature on for only some of them.
   * If all refuse, a reason that may pass is given before one that will not.
   */
  async askInTurn<Answer>(ask: (server: SttServer) => Promise<Answer>, signal: AbortSignal): Promise<Answer> {
    const failures: SaywireError[] = [];
    for (const server of this.all) {
      try {
        return await ask(server);
      } catch (error) {
        if (signal.aborted) throw new SaywireError('cancelled', 'The request was cancelled.');
        const failure = SaywireError.from(error);
        if (failure.code === 'bad_audio' || failure.code === 'limit_exceeded') throw failure;
        failures.push(failure);
      }
    }
    throw (
      failures.find(({ retryable }) => retryable) ??
      failures.find(({ code }) => code !== 'unsupported_option') ??
      failures[0] ??
      new SaywireError('unsupported_option', 'This needs an STT server, and the gateway has none.')
    );
  }

  /** POSTs `body` to the first that will answer it. */
  post<Schema extends z.ZodType>(
    path: string,
    body: object,
    answer: Schema,
    signal: AbortSignal,
  ): Promise<z.output<Schema>> {
    return this.askInTurn((server) => server.askJson(path, answer, asJson(body, signal)), signal);
  }

  /** In the order of `all`. Anyone may ask, so callers at the same time share one round of probes. */
  readiness(): Promise<Readiness[]> {
    return (this.probing ??= this.probe().finally(() => (this.probing = undefined)));
  }

  private probe(): Promise<Readiness[]> {
    const probes = this.all.map((server): Promise<Readiness> =>
      server
        .askJson('/readyz', readinessSchema)
        .catch((error: unknown) => ({ state: 'unreachable', error: SaywireError.from(error).toWire() })),
    );
    let giveUp!: (readiness: Readiness) => void;
    const givenUp = new Promise<Readiness>((resolve) => (giveUp = resolve));
    const noteAnswer = (readiness: Readiness): Readiness => {
      if (readiness.state === 'ready') setTimeout(giveUp, STRAGGLER_MS, { state: 'unreachable' }).unref();
      return readiness;
    };
    return Promise.all(probes.map((probe) => Promise.race([probe.then(noteAnswer), givenUp])));
  }

  /** Those of the servers that answer. A model that several have is shown as on one where it is loaded. */
  async models(): Promise<ModelInfo[]> {
    const replies = await Promise.allSettled(
      this.all.map((server) => server.askJson(MODELS_PATH, modelListSchema)),
    );
    const [first] = replies;
    if (first?.status === 'rejected' && replies.every(({ status }) => status === 'rejected'))
      throw first.reason;
    const models = new Map<string, ModelInfo>();
    for (const model of replies.flatMap((reply) => (reply.status === 'fulfilled' ? reply.value.data : []))) {
      const known = models.get(model.id);
      const shown = known && (known.state === 'loaded' || model.state !== 'loaded') ? known : model;
      models.set(model.id, { ...shown, streams: model.streams + (known?.streams ?? 0) });
    }
    return [...models.values()];
  }
}
