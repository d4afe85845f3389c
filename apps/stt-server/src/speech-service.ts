import type { Device } from '@saywire/engine';
import { ModelLibrary, type DownloadProgress } from '@saywire/hub';
import { SaywireError, type ModelList, type Resume, type StreamOptions } from '@saywire/protocol';
import { logError, type SpeechOutput } from '@saywire/serving';
import type { ChildState, Logger } from '@saywire/system';
import { checkAuxiliaryModels } from './engines/auxiliary-model.js';
import { LineStream } from './lines/line-stream.js';
import { Metrics } from './metrics/metrics.js';
import { listModels } from './models/list-models.js';
import type { ModelDirectory } from './models/model-directory.js';
import type { ModelPool } from './models/model-pool.js';
import { openDirectory } from './models/open-directory.js';
import type { NextModel, PreferredModel } from './models/preferred-model.js';
import { chooseModels, modelServices, poolsByRole } from './models/stream-models.js';
import { waitingStream, type ServedStream } from './models/waiting-stream.js';
import { DEFAULT_MAX_STREAMS, refusal } from './scheduling/admission.js';
import { Activity } from './scheduling/capacity.js';
import { loadReporter } from './scheduling/load-reporter.js';
import { OpenStreams } from './scheduling/open-streams.js';
import type { SttServerOptions, Substitutes } from './settings.js';
import { SpeakerService } from './speakers/speaker-service.js';
import { VoiceDetector } from './voice/voice-detector.js';

const NOT_READY_RETRY_MS = 500;

export interface ReadyInfo {
  model: string;
  device: Device;
  workers: number;
  threads: number;
}

export type Status =
  | { state: 'starting' | 'stopping' }
  | { state: 'loading'; model: string }
  | { state: 'downloading'; model: string; download: DownloadProgress }
  | { state: 'failed'; error: SaywireError }
  | ({ state: 'ready'; next?: NextModel | undefined } & ReadyInfo);

const readyInfo = ({ name, info, plan }: ModelPool): ReadyInfo => ({
  model: name,
  device: info.device,
  workers: plan.workers,
  threads: plan.threads,
});

/** Everything behind the routes: the voice detector, the models, and the streams that they serve. */
export class SpeechService {
  readonly metrics = new Metrics();
  readonly voice = new VoiceDetector((state, error) => this.noteChild('voice', state, error));
  readonly reportLoad = loadReporter(this);
  readonly speakers: SpeakerService;
  readonly ready: Promise<ReadyInfo>;
  readonly maxStreams: number;
  /** There from the moment the hardware is known. */
  models: ModelDirectory | undefined;
  private readonly library: ModelLibrary;
  private preferred: PreferredModel | undefined;
  private current: Status = { state: 'starting' };
  private readonly streams: OpenStreams;
  private readonly closing = new AbortController();
  private stopping: SaywireError | undefined;

  constructor(
    private readonly options: SttServerOptions,
    private readonly logger: Logger,
    private readonly substitutes: Substitutes,
  ) {
    this.speakers = new SpeakerService(options, { logger, metrics: this.metrics });
    this.streams = new OpenStreams(this.metrics, substitutes.keepAliveMs);
    this.library = new ModelLibrary(options);
    this.maxStreams = options.maxStreams ?? DEFAULT_MAX_STREAMS;
    this.ready = this.load().catch((cause: unknown) => {
      const error = SaywireError.from(this.closing.signal.reason ?? cause);
      this.current = { state: 'failed', error };
      throw error;
    });
    // The failure also shows in /readyz, so a caller need not await it.
    this.ready.catch(() => {});
  }

  get status(): Status {
    if (this.stopping) return { state: 'stopping' };
    const pending = this.current.state === 'loading' ? this.models?.pending : undefined;
    if (pending) {
      const { model, download } = pending;
      return download
        ? { state: 'downloading', model: model.name, download }
        : { state: 'loading', model: model.name };
    }
    if (this.current.state !== 'ready') return this.current;
    const { pools, defaultPool } = this.models!;
    if (this.voice.state !== 'failed' && !pools[0]?.failed)
      return { state: 'ready', ...readyInfo(defaultPool!), next: this.preferred?.next };
    const message = 'A model process could not be started again. See the log, then restart the server.';
    return { state: 'failed', error: new SaywireError('worker_failed', message) };
  }

  get streamCount(): number {
    return this.streams.size;
  }

  /** Why no stream can be served now, if none can. */
  get unavailable(): SaywireError | undefined {
    const { status } = this;
    if (status.state === 'ready') return undefined;
    if (status.state === 'failed') return status.error;
    if (status.state === 'stopping') return this.stopping;
    const message = `The model is still ${status.state === 'downloading' ? 'downloading' : 'loading'}. Try again shortly.`;
    return new SaywireError('not_ready', message, { retryAfterMs: NOT_READY_RETRY_MS });
  }

  /** Admits a stream, or throws the reason why not. Its `ready` is sent once its models are loaded. */
  openStream(options: StreamOptions & { resume?: Resume }, given: SpeechOutput): ServedStream {
    if (this.unavailable) throw this.unavailable;
    const models = chooseModels(this.models!, options);
    checkAuxiliaryModels(options, this.library.modelsFolder);
    const speakers = this.speakers.forStream(options);
    const { priority = 'live', resume } = options;
    const pool = this.models!.resident(models.finals)?.pool;
    const refused = refusal(
      { priority, resuming: resume !== undefined },
      {
        streams: this.streams.counts,
        maxStreams: this.maxStreams,
        workers: pool?.workers.length ?? 0,
        backlog: pool?.scheduler.backlog ?? { streams: 0, oldestMs: 0 },
        speakers: pool?.speakers,
      },
    );
    if (refused) throw refused;

    const lease = this.models!.acquire(Object.values(models));
    let started: LineStream | undefined;
    const activity = new Activity(() => options.wholeTake === true || started?.hasAudio === true);
    const output: SpeechOutput = {
      ...given,
      send: (message) => {
        activity.follow(message);
        given.send(message);
      },
      onEnd: (error) => {
        this.models!.resident(models.finals)?.pool?.activities.delete(activity);
        this.streams.delete(stream, priority);
        lease.release();
        given.onEnd(error);
        if (error) this.noteError(error, options.requestId);
        else this.logger.debug({ requestId: options.requestId, priority }, 'A stream ended');
      },
    };
    const start = (pools: ModelPool[]): LineStream => {
      const services = {
        voice: this.voice,
        speakers,
        metrics: this.metrics,
        ...modelServices(poolsByRole(models, pools), options),
      };
      started = new LineStream(options, services, output);
      if (priority === 'live') pools[0]!.activities.add(activity);
      output.send({
        type: 'ready',
        streamId: started.id,
        model: models.finals.name,
        device: pools[0]!.info.device,
      });
      return started;
    };
    let stream: ServedStream;
    try {
      stream = lease.pools
        ? start(lease.pools)
        : waitingStream(lease.whenLoaded(), { offset: resume?.offset ?? 0, output }, start);
    } catch (error) {
      lease.release();
      throw error;
    }
    this.streams.add(stream, priority);
    return stream;
  }

  listModels(): ModelList {
    if (!this.models) throw this.unavailable!;
    return listModels(this.models);
  }

  metricsPage(): Promise<string> {
    const pools = this.models?.pools ?? [];
    return this.metrics.page({
      isReady: this.status.state === 'ready',
      unfinished: pools.map(({ scheduler }) => scheduler.unfinishedAudio),
      readyWorkers: pools.flatMap(({ workers }) => workers).filter(({ state }) => state === 'ready').length,
    });
  }

  /** Counts and logs an error that a client is given. */
  noteError(error: SaywireError, requestId: string | undefined): void {
    this.metrics.errors.inc({ code: error.code });
    if (error.status === 500) this.logger.error({ requestId, err: error }, 'A request failed');
    else logError(this.logger, error, { requestId });
  }

  /** Admits no more streams. Gives the reason. */
  drain(): SaywireError {
    return (this.stopping ??= new SaywireError(
      'shutting_down',
      'The server is shutting down. Connect again shortly.',
    ));
  }

  async close(): Promise<void> {
    const error = this.drain();
    this.closing.abort(error);
    for (const stream of this.streams.all) stream.fail(error);
    await Promise.all([
      this.voice.close(),
      this.speakers.close(),
      this.preferred?.close(),
      this.models?.close(),
      // A load that was under way fails with `error`, which is no failure of closing.
      this.ready.catch(() => {}),
    ]);
  }

  private async load(): Promise<ReadyInfo> {
    const { library, logger, metrics } = this;
    const onWorkerState = (state: ChildState, error?: SaywireError): void =>
      this.noteChild('worker', state, error);
    const { directory, preferred } = await openDirectory(
      this.options,
      { library, logger, metrics, onWorkerState },
      this.substitutes,
    );
    this.closing.signal.throwIfAborted();
    this.models = directory;
    this.preferred = preferred;
    this.current = { state: 'loading', model: directory.choice.fallback.name };
    await Promise.all([directory.loadWarmModels(this.closing.signal), preferred?.loadIfInstalled()]);
    // It may be among the warm models, and have been downloaded only now.
    await preferred?.loadIfInstalled();
    await this.voice.started;
    this.closing.signal.throwIfAborted();

    const pool = directory.defaultPool!;
    const info = readyInfo(pool);
    this.current = { state: 'ready', ...info };
    this.logger.info({ ...info, precision: pool.info.precision }, 'Ready for speech');
    preferred?.watch();
    return info;
  }

  private noteChild(child: 'voice' | 'worker', state: ChildState, error?: SaywireError): void {
    if (state === 'restarting') {
      this.metrics.restarts.inc({ child });
      this.logger.warn({ child }, `${error?.message} Starting another.`);
    } else if (state === 'failed' && this.current.state === 'ready') {
      this.models?.tidy();
      this.logger.error({ child }, `Gave up restarting. ${error?.message}`);
    }
  }
}
