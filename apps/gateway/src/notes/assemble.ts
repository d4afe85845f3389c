import type { BlobStore } from '../blobs/blob-store.js';
import type { Route } from '../http/route.js';
import type { JobService } from '../jobs/job-service.js';
import type { Holding } from '../my-data/holding.js';
import type { UploadPlaces } from '../speech/upload-places.js';
import type { Storage } from '../storage/storage.js';
import { noteHolding } from './holding.js';
import { Notes } from './notes.js';
import { noteRoutes } from './routes.js';

interface Parts {
  storage: Storage;
  blobs: BlobStore;
  jobs: JobService;
  uploads: UploadPlaces;
}

export function assembleNotes({ storage, blobs, jobs, uploads }: Parts): {
  routes: Route[];
  holding: Holding;
} {
  const notes = new Notes(storage, blobs, jobs);
  return { routes: noteRoutes(notes, blobs, uploads), holding: noteHolding(notes, storage.db, blobs) };
}
