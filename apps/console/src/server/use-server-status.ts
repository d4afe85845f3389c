import type { SaywireClient } from '@saywire/client/browser';
import { api } from '@saywire/protocol';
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

async function askServer(client: SaywireClient): Promise<ServerStatus> {
  try {
    const signal = AbortSignal.timeout(REPLY_TIMEOUT_MS);
    const reply = replySchema.parse(await client.call(api.monitoring.ready, { signal }));
    if (reply.state === 'ready') return { state: 'ready', model: reply.model, next: reply.next };
    if (reply.state === 'stopping') return { state: 'unreachable' };
    if (reply.error) return { state: 'failed', failure: reply.error.message };
    return { state: 'warming', model: reply.model, download: reply.download };
  } catch {
    // No reply, or one that is not ours, from a proxy with nothing behind it.
    return { state: 'unreachable' };
  }
}

/** Whether the server can transcribe, asked again and again. */
export function useServerStatus(client: SaywireClient): ServerStatus {
  const { value = CHECKING } = useData([SERVER_STATUS_KEY], () => askServer(client), {
    refetchInterval: ({ state }) => (state.data?.state === 'ready' ? READY_POLL_MS : WAITING_POLL_MS),
  });
  return value;
}
