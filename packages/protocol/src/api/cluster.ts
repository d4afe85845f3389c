import { z } from 'zod';

export const LOAD_PATH = '/v1/load';

/** What a gateway needs to know of an STT server to choose one. */
export const sttLoadSchema = z.object({
  /** As in `/readyz`. */
  state: z.string(),
  workers: z.int().nonnegative(),
  streams: z.int().nonnegative(),
  /** How long the oldest final has waited. */
  backlogMs: z.number().nonnegative(),
  loadedModels: z.array(z.string()),
  /** Every model that a stream may name, loaded or not. */
  models: z.array(z.string()),
});
export type SttLoad = z.infer<typeof sttLoadSchema>;

export const announcementSchema = z.object({ url: z.url({ protocol: /^https?$/ }), load: sttLoadSchema });
export type Announcement = z.infer<typeof announcementSchema>;
