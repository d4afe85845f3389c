import type { Logger } from '@saywire/system';
import type { Accounts } from './accounts/accounts.js';
import { accountRoutes } from './accounts/routes.js';
import { healthRoutes } from './monitoring/health-routes.js';
import type { BlobStore } from './storage/blobs/blob-store.js';
import type { Closers } from './closers.js';
import { createCloudBackends } from './backends/cloud/cloud-backends.js';
import type { Redis } from './storage/redis.js';
import { deepgramRoutes } from './compatible/deepgram/routes.js';
import { openAiRoutes } from './compatible/openai/routes.js';
import type { Route } from './http/route.js';
import type { AnyJobKind } from './jobs/job-kind.js';
import { Jobs } from './jobs/jobs.js';
import { assembleUploads } from './jobs/uploads.js';
import { assembleMeetings } from './meetings/assemble.js';
import { assembleMyData } from './my-data/assemble.js';
import type { StoredKind } from './storage/stored-kind.js';
import type { Sweeper } from './my-data/sweeper.js';
import { assembleNotes } from './notes/assemble.js';
import { openApiRoute } from './http/openapi-route.js';
import { Polisher } from './polish/polisher.js';
import { withPolish } from './polish/with-polish.js';
import { Quotas } from './quotas/quotas.js';
import { usageRoutes } from './quotas/routes.js';
import { Recordings } from './recordings/recordings.js';
import type { GatewaySettings } from './settings.js';
import { DeviceFlow } from './accounts/sign-in/device-flow.js';
import { signInRoutes } from './accounts/sign-in/routes.js';
import { assembleSpeech, type LocalServer } from './speech/assemble.js';
import type { Speech } from './speech/speech-service.js';
import type { Storage } from './storage/storage.js';
import { voiceControlRoutes } from './voice-control/routes.js';
import { withVoices } from './voices/with-voices.js';
import { assembleDictionary } from './dictionary/assemble.js';
import type { Feature } from './feature.js';
import { assemblePolish } from './polish/assemble.js';
import { assembleVoices } from './voices/assemble.js';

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
  storedKinds: StoredKind[];
  quotas: Quotas;
  speech: Speech;
  jobs: Jobs;
  sweeper: Sweeper;
  /** Admits no new speech, and moves live streams on. */
  drainSpeech(): void;
}

/** The one place where the gateway's features are put together. They close in the reverse order. */
export async function assembleFeatures(
  { settings, secret, storage, blobs, redis, accounts, closers, logger }: Foundations,
  { localServer, needsBackend }: SpeechSources,
): Promise<Features> {
  const routes: Route[] = [];
  const storedKinds: StoredKind[] = [];
  const jobKinds: AnyJobKind[] = [];
  function add<Added extends Feature>(feature: Added): Added {
    routes.push(...feature.routes);
    storedKinds.push(...(feature.storedKinds ?? []));
    jobKinds.push(...(feature.jobKinds ?? []));
    if (feature.close) closers.add(feature.close);
    return feature;
  }

  const devices = new DeviceFlow(accounts, settings.signIn, secret, logger);
  add({ routes: accountRoutes(accounts, settings.server.publicUrl) });
  add({ routes: [...signInRoutes(accounts, devices, settings.server), openApiRoute(routes)] });

  const quotas = new Quotas(storage, logger);
  add({
    routes: usageRoutes(quotas, storage.db),
    close: () => quotas.close(),
  });

  const { speech, metrics, drain } = add(
    await assembleSpeech(
      {
        settings: settings.backends,
        serviceToken: secret(settings.backends.serviceTokenEnv),
        metricsToken: secret('SAYWIRE_METRICS_TOKEN'),
        quotas,
        revocations: accounts.revocations,
        logger,
      },
      localServer,
      redis,
    ),
  );
  createCloudBackends(settings.cloud, secret).forEach((cloud, name) => speech.addProvider(name, cloud));
  speech.chain.checkOrder();
  if (needsBackend) speech.chain.checkNotEmpty();

  add(assembleVoices(storage, speech, quotas));
  speech.use(withVoices(storage.db));

  const polisher = new Polisher(storage.db, settings.polish, secret, logger, (result) =>
    metrics.countPolish(result),
  );
  const { router } = polisher;
  add(assembleDictionary(storage));
  add(assemblePolish(() => polisher, storage, quotas));
  speech.use(withPolish(polisher));

  const recordings = new Recordings(storage, blobs, logger);
  const services = { storage, recordings, accounts, quotas, speech, polisher, logger };
  const jobs = new Jobs({ ...services, settings: settings.jobs, metrics: metrics.jobs }, jobKinds);
  add(assembleUploads(jobs));
  add(assembleNotes(jobs));
  add(assembleMeetings(jobs));

  add({ routes: [...openAiRoutes(speech, logger), ...deepgramRoutes(speech, logger)] });
  const { assistant } = settings.polish;
  add({ routes: voiceControlRoutes({ servers: () => speech.servers.all, quotas, router, assistant }) });
  add({ routes: healthRoutes(speech, router, storage.dialect) });
  const { sweeper } = add(assembleMyData({ accounts, storedKinds, blobs, logger }));

  // Added last so that it closes first: running jobs use the other features.
  closers.add(() => jobs.close());
  await jobs.start(redis);
  return { routes, storedKinds, quotas, speech, jobs, sweeper, drainSpeech: drain };
}
