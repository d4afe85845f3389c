import type { Logger } from '@saywire/system';
import type { Accounts } from './accounts/accounts.js';
import { assembleAccounts } from './accounts/routes.js';
import { assembleSignIn } from './accounts/sign-in/routes.js';
import { createCloudBackends } from './backends/cloud/cloud-backends.js';
import type { Closers } from './closers.js';
import { assembleDeepgram } from './compatible/deepgram/routes.js';
import { assembleOpenAi } from './compatible/openai/routes.js';
import { assembleDictionary } from './dictionary/routes.js';
import type { Feature } from './feature.js';
import type { Route } from './http/route.js';
import type { AnyJobKind } from './jobs/job-kind.js';
import { Jobs } from './jobs/jobs.js';
import { assembleUploads } from './jobs/uploads.js';
import { assembleMeetings } from './meetings/routes.js';
import { Metrics } from './monitoring/metrics.js';
import { assembleMonitoring } from './monitoring/routes.js';
import { assembleMyData } from './my-data/routes.js';
import type { Sweeper } from './my-data/sweeper.js';
import { assembleNotes } from './notes/routes.js';
import { Polisher } from './polish/polisher.js';
import { assemblePolish } from './polish/routes.js';
import { withPolish } from './polish/with-polish.js';
import type { Quotas } from './quotas/quotas.js';
import { assembleQuotas } from './quotas/routes.js';
import { Recordings } from './recordings/recordings.js';
import type { GatewaySettings } from './settings.js';
import { type LocalServer, assembleSpeech } from './speech/routes.js';
import type { Speech } from './speech/speech-service.js';
import type { BlobStore } from './storage/blobs/blob-store.js';
import type { Redis } from './storage/redis.js';
import type { Storage } from './storage/storage.js';
import type { StoredKind } from './storage/stored-kind.js';
import { assembleVoiceControl } from './voice-control/routes.js';
import { assembleVoices } from './voices/routes.js';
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

  add(assembleAccounts(accounts, settings.server.publicUrl));
  add(assembleSignIn(accounts, settings, secret, logger));
  const { quotas } = add(assembleQuotas(storage, logger));

  const metrics = new Metrics();
  const { revocations } = accounts;
  const serviceToken = secret(settings.backends.serviceTokenEnv);
  const speechParts = { settings: settings.backends, serviceToken, quotas, revocations, metrics, logger };
  const { speech, drain } = add(await assembleSpeech(speechParts, localServer, redis));
  for (const [name, cloud] of createCloudBackends(settings.cloud, secret)) speech.addProvider(name, cloud);
  speech.chain.checkOrder();
  if (needsBackend) speech.chain.checkNotEmpty();

  const polisher = new Polisher(storage.db, settings.polish, secret, logger, (result) =>
    metrics.countPolish(result),
  );
  speech.use(withVoices(storage.db));
  speech.use(withPolish(polisher));
  add(assembleVoices(storage, speech, quotas));
  add(assembleDictionary(storage));
  add(assemblePolish(() => polisher, storage, quotas));

  const recordings = new Recordings(storage, blobs, logger);
  const services = { storage, recordings, accounts, quotas, speech, polisher, logger };
  const jobs = new Jobs({ ...services, settings: settings.jobs, metrics: metrics.jobs }, jobKinds);
  add(assembleUploads(jobs));
  add(assembleNotes(jobs));
  add(assembleMeetings(jobs));

  const { router } = polisher;
  add(assembleOpenAi(speech, logger));
  add(assembleDeepgram(speech, logger));
  add(
    assembleVoiceControl({ servers: speech.servers, quotas, router, assistant: settings.polish.assistant }),
  );
  const facts = { hasLocalServer: localServer !== undefined, database: storage.dialect, allRoutes: routes };
  add(assembleMonitoring({ speech, router, metrics, secret, ...facts }));
  const { sweeper } = add(assembleMyData(accounts, storedKinds, blobs, logger));

  // Added last so that it closes first: running jobs use the other features.
  closers.add(() => jobs.close());
  await jobs.start(redis);
  return { routes, storedKinds, quotas, speech, jobs, sweeper, drainSpeech: drain };
}
