import type { Logger } from '@saywire/system';
import type { Accounts } from '../accounts/accounts.js';
import type { BlobStore } from '../storage/blobs/blob-store.js';
import type { JobService } from '../jobs/job-service.js';
import type { LlmRouter } from '../polish/llm/router.js';
import type { Quotas } from '../quotas/quotas.js';
import type { Speech } from '../speech/speech-service.js';
import type { Storage } from '../storage/storage.js';

/** What meetings use of the rest of the gateway. */
export interface MeetingParts {
  storage: Storage;
  blobs: BlobStore;
  accounts: Accounts;
  jobs: JobService;
  speech: Speech;
  quotas: Quotas;
  router: LlmRouter;
  logger: Logger;
}
