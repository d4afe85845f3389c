import type { BlobStore } from '../storage/blobs/blob-store.js';
import type { JobService } from '../jobs/job-service.js';
import type { RequestSlots } from '../http/request-slots.js';
import type { Storage } from '../storage/storage.js';
import { storedNotes } from './stored-kind.js';
import { Notes } from './notes.js';
import { noteRoutes } from './routes.js';
import type { Feature } from '../feature.js';

interface Parts {
  storage: Storage;
  blobs: BlobStore;
  jobs: JobService;
  uploads: RequestSlots;
}

export function assembleNotes({ storage, blobs, jobs, uploads }: Parts): Feature {
  const notes = new Notes(storage, blobs, jobs);
  return { routes: noteRoutes(notes, blobs, uploads), storedKinds: [storedNotes(notes, storage.db, blobs)] };
}
