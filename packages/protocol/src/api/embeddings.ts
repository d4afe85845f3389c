import { z } from 'zod';
import type { RouteGroup } from './route.js';

export const EMBEDDINGS_PATH = '/v1/sentence-embeddings';
export const EMBEDDING_LIMITS = { texts: 64, textChars: 500 } as const;

export const embeddingRequestSchema = z.object({
  texts: z.array(z.string().trim().min(1).max(EMBEDDING_LIMITS.textChars)).min(1).max(EMBEDDING_LIMITS.texts),
});

/** One vector of length 1 for each text, in order, so that the dot product of two is their cosine. */
export const embeddingsSchema = z.object({ model: z.string(), vectors: z.array(z.array(z.number())) });
export type Embeddings = z.infer<typeof embeddingsSchema>;

export const embeddingsApi = {
  create: {
    method: 'POST',
    path: EMBEDDINGS_PATH,
    summary: 'Turn short texts into vectors that lie close when their meanings do',
    access: 'speech',
    body: embeddingRequestSchema,
    response: embeddingsSchema,
  },
} as const satisfies RouteGroup;
