import { getRequestListener } from '@hono/node-server';
import { validate, type SttLoad } from '@saywire/protocol';
import { createHttpServer, listen, WorkInHand } from '@saywire/serving';
import { createLogger, logFailure } from '@saywire/system';
import { createApp } from './http/app.js';
import { createGuard } from './http/guard.js';
import { acceptStreams } from './http/stream-route.js';
import { settingsSchema, type SttServerOptions, type Substitutes } from './settings.js';
import { checkSpeakerModels } from './speakers/speaker-service.js';
import { SpeechService, type ReadyInfo } from './speech-service.js';
import { TextServices } from './text-services/text-services.js';

export interface SttServer {
  url: string;
  /** Settles when the model has been downloaded, loaded and warmed up. */
  ready: Promise<ReadyInfo>;
  load(): SttLoad;
  /** Admits nothing new and moves live streams on. Resolves when the rest has finished, or the time is up. */
  drain(limitMs: number): Promise<void>;
  /** Ends open streams with `shutting_down`, so that their clients resume elsewhere, and stops every child. */
  close(): Promise<void>;
}

export async function startServer(
  options: SttServerOptions,
  substitutes: Substitutes = {},
): Promise<SttServer & { service: SpeechService; textServices: TextServices }> {
  validate(settingsSchema, options);
  checkSpeakerModels(options);
  const guard = createGuard(options);
  const logger = options.logger ?? createLogger({ name: 'stt-server' });
  const server = createHttpServer();
  const url = await listen(server, options);
  server.on('error', (error) => logger.error({ err: error }, 'A connection could not be accepted'));

  const service = new SpeechService(options, logger, substitutes);
  const textServices = new TextServices(options, { logger, metrics: service.metrics });
  service.ready.then(
    () => textServices.prepare(),
    // Whoever awaits `ready` gets the failure, and /readyz shows it.
    () => {},
  );
  const app = createApp(service, guard, options).route('/', textServices.routes());
  // The server may share its process with a client, whose fetch must keep the real Request and Response.
  const answer = getRequestListener(app.fetch, { overrideGlobalObjects: false });
  server.on('request', (request, response) => {
    answer(request, response).catch(logFailure(logger, 'Answering a request'));
  });
  const streams = acceptStreams(server, service, guard, substitutes.pingIntervalMs);
  const work = new WorkInHand(server);

  function drain(limitMs: number): Promise<void> {
    streams.drain(service.drain());
    return work.finished(limitMs);
  }

  async function shutDown(): Promise<void> {
    const closed = new Promise((resolve) => server.close(resolve));
    await Promise.all([service.close(), textServices.close(), streams.close(service.unavailable!)]);
    server.closeAllConnections();
    await closed;
  }
  let closing: Promise<void> | undefined;
  return {
    url,
    ready: service.ready,
    load: service.reportLoad,
    drain,
    close: () => (closing ??= shutDown()),
    service,
    textServices,
  };
}
