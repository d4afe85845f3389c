import type { Logger } from '@saywire/system';
import type { Accounts } from './accounts/accounts.js';
import { accountRoutes } from './accounts/routes.js';
import { healthRoutes } from './admin/health.js';
import { usageHistoryRoutes } from './admin/usage-routes.js';
import type { BlobStore } from './blobs/blob-store.js';
import type { Closers } from './closers.js';
import { createCloudBackends } from './cloud/cloud-backends.js';
import type { Redis } from './cluster/redis.js';
import { deepgramRoutes } from './compatible/deepgram/routes.js';
import { openAiRoutes } from './compatible/openai/routes.js';
import type { Route } from './http/route.js';
import { assembleJobs } from './jobs/assemble.js';
import type { JobService } from './jobs/job-service.js';
import { assembleMeetings } from './meetings/assemble.js';
import { assembleMyData } from './my-data/assemble.js';
import type { Holding } from './my-data/holding.js';
import type { Sweeper } from './my-data/sweeper.js';
import { assembleNotes } from './notes/assemble.js';
import { openApiRoute } from './openapi/route.js';
import { Polisher } from './polish/polisher.js';
import { polishRoutes } from './polish/routes.js';
import { withPolish } from './polish/with-polish.js';
import { DatabaseLedger } from './quotas/database-ledger.js';
import { usageRoutes } from './quotas/routes.js';
import type { GatewaySettings } from './settings.js';
import { DeviceFlow } from './sign-in/device-flow.js';
import { signInRoutes } from './sign-in/routes.js';
import { assembleSpeech, type LocalServer } from './speech/assemble.js';
import type { Speech } from './speech/speech-service.js';
import type { Storage } from './storage/storage.js';
import { voiceControlRoutes } from './voice-control/routes.js';
import { voiceRoutes } from './voices/routes.js';
import { voiceprintRoute } from './voices/voiceprint-route.js';
import { withVoices } from './voices/with-voices.js';

export interface Foundations {
  settings: GatewaySettings;
  secret: (name: string) => string | undefined;
  storage: Storage;
  blobs: BlobStore;
  redis: Redis | undefined;
  accounts: Accounts;
  closers: Closers;
  logger: Logger;
}

export interface SpeechSources {
  /** An STT server that runs beside the gateway. */
  localServer?: LocalServer | undefined;
  /** Refuses to start with no STT server and no cloud provider. */
  needsBackend?: boolean | undefined;
}

export interface Features {
  routes: readonly Route[];
  holdings: Holding[];
  quotas: DatabaseLedger;
  speech: Speech;
  jobs: JobService;
  sweeper: Sweeper;
  /** Admits no new speech, and moves live streams on. */
  drainSpeech(): void;
}

/** The one place where the gateway's features are put together. Each adds its routes, and its part to close. */
export async function assembleFeatures(
  { settings, secret, storage, blobs, redis, accounts, closers, logger }: Foundations,
  { localServer, needsBackend }: SpeechSources,
): Promise<Features> {
  /** Each feature that stores users' content adds itself. */
  const holdings: Holding[] = [];
  const devices = new DeviceFlow(accounts, settings.signIn, secret, logger);
  const routes: Route[] = accountRoutes(accounts, settings.server.publicUrl);
  routes.push(...signInRoutes(accounts, devices, settings.server), openApiRoute(routes));

  const quotas = new DatabaseLedger(storage, logger);
  closers.add(() => quotas.close());
  const { backends } = settings;
  const serviceToken = secret(backends.serviceTokenEnv);
  const { speech, ...served } = await assembleSpeech(
    {
      settings: backends,
      serviceToken,
      metricsToken: secret('SAYWIRE_METRICS_TOKEN'),
      quotas,
      revocations: accounts.revocations,
      logger,
    },
    localServer,
    redis,
  );
  closers.add(served.close);
  routes.push(...served.routes, ...usageRoutes(quotas, storage.db));
  routes.push(...voiceRoutes(storage), voiceprintRoute(speech, quotas));
  speech.use(withVoices(storage.db));

  const polisher = new Polisher(storage.db, settings.polish, secret, logger, (result) =>
    served.metrics.countPolish(result),
  );
  speech.use(withPolish(polisher));
  routes.push(...polishRoutes(() => polisher, storage, quotas));

  const shared = { storage, blobs, accounts, quotas, speech, polisher, logger };
  const { jobs, ...background } = assembleJobs({
    ...shared,
    settings: settings.jobs,
    metrics: served.metrics.jobs,
  });
  routes.push(...background.routes);
  holdings.push({ ...background.holding, longestDays: settings.jobs.retentionDays });
  const notes = assembleNotes({ storage, blobs, jobs, uploads: speech.uploads });
  routes.push(...notes.routes);
  holdings.push(notes.holding);
  const meetings = assembleMeetings({ ...shared, jobs, router: polisher.router });
  closers.add(meetings.close);
  routes.push(...meetings.routes);
  holdings.push(meetings.holding);

  createCloudBackends(settings.cloud, secret).forEach((cloud, name) => speech.addProvider(name, cloud));
  routes.push(...openAiRoutes(speech), ...deepgramRoutes(speech));
  const { assistant } = settings.polish;
  routes.push(
    ...voiceControlRoutes({
      servers: () => speech.servers.all,
      quotas,
      router: polisher.router,
      assistant,
    }),
  );
  speech.chain.checkOrder();
  if (needsBackend) speech.chain.checkNotEmpty();

  routes.push(...usageHistoryRoutes(storage.db), ...healthRoutes(speech, polisher.router, storage.dialect));
  const { sweeper, ...myData } = assembleMyData({ accounts, holdings, blobs, logger });
  closers.add(() => sweeper.close());
  routes.push(...myData.routes);
  closers.add(background.close);
  await background.start(redis);
  return { routes, holdings, quotas, speech, jobs, sweeper, drainSpeech: served.drain };
}
