import { useData } from '@saywire/ui';
import { z } from 'zod';

export interface ServerStatus {
  state: 'checking' | 'warming' | 'ready' | 'failed' | 'unreachable';
  model?: string;
  download?: { receivedBytes: number; totalBytes: number };
  /** A model that a ready server is fetching in the background, to become its default. */
  next?: z.infer<typeof nextSchema>;
  /** The server's own account of why it failed. */
  failure?: string;
}

export const SERVER_STATUS_KEY = 'server-status';

const CHECKING: ServerStatus = { state: 'checking' };
const READY_POLL_MS = 5000;
const WAITING_POLL_MS = 1000;
const REPLY_TIMEOUT_MS = 8000;

const downloadSchema = z.object({ receivedBytes: z.number(), totalBytes: z.number() });
const nextSchema = z.object({ model: z.string(), state: z.string(), download: downloadSchema.optional() });
const replySchema = z.object({
  state: z.string(),
  model: z.string().optional(),
  download: downloadSchema.optional(),
  next: nextSchema.optional(),
  error: z.object({ message: z.string() }).optional(),
});

async function askServer(): Promise<ServerStatus> {
  try {
    const response = await fetch('readyz', {
      cache: 'no-store',
      signal: AbortSignal.timeout(REPLY_TIMEOUT_MS),
    });
    const reply = replySchema.safeParse(await response.json().catch(() => undefined)).data;
    if (response.ok) return { state: 'ready', model: reply?.model, next: reply?.next };
    // A reply that is not ours comes from a proxy with nothing behind it.
    if (!reply || reply.state === 'stopping') return { state: 'unreachable' };
    if (reply.error) return { state: 'failed', failure: reply.error.message };
    return { state: 'warming', model: reply.model, download: reply.download };
  } catch {
    return { state: 'unreachable' };
  }
}

/** Follows `/readyz`. */
export function useServerStatus(): ServerStatus {
  const { value = CHECKING } = useData([SERVER_STATUS_KEY], askServer, {
    refetchInterval: ({ state }) => (state.data?.state === 'ready' ? READY_POLL_MS : WAITING_POLL_MS),
  });
  return value;
}
