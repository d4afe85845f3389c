import type { Logger } from '@saywire/system';
import type { Accounts } from '../accounts/accounts.js';
import type { BlobStore } from '../storage/blobs/blob-store.js';
import type { JobMetrics } from '../monitoring/job-metrics.js';
import type { Polisher } from '../polish/polisher.js';
import type { Quotas } from '../quotas/quotas.js';
import type { Speech } from '../speech/speech-service.js';
import type { Storage } from '../storage/storage.js';
import type { JobsSettings } from './settings.js';

/** What jobs need from the rest of the gateway. */
export interface JobParts {
  settings: JobsSettings;
  storage: Storage;
  blobs: BlobStore;
  accounts: Accounts;
  quotas: Quotas;
  speech: Speech;
  polisher: Polisher;
  metrics: JobMetrics;
  logger: Logger;
}
