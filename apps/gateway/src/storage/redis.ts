import { SaywireError } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import type { Redis as Client } from 'ioredis';

const CONNECT_TIMEOUT_MS = 5000;
const COMMAND_TIMEOUT_MS = 1000;
/** A connection that stays silent this long with a command under way is replaced. */
const SOCKET_TIMEOUT_MS = 3000;
const LONGEST_RETRY_MS = 1000;

export interface Redis {
  /** For a library that needs connections of its own, such as BullMQ. It may hold a password. */
  url: string;
  /** Never queues: a command fails at once while Redis is away, and after a second if it stalls. */
  client: Client;
  close(): void;
}

/** Undefined without an address. Redis has to answer at the start, so that a wrong address does not pass unnoticed. */
export async function openRedis(url: string | undefined, logger: Logger): Promise<Redis | undefined> {
  if (!url) return undefined;
  if (!/^rediss?:\/\//i.test(url) || !URL.canParse(url)) {
    const advice = 'Write redis://:PASSWORD@HOST:6379, or rediss:// for TLS, or unset it.';
    throw new SaywireError('bad_settings', `SAYWIRE_REDIS_URL is not a Redis address. ${advice}`);
  }
  const { Redis: Client } = await import('ioredis');
  const client = new Client(url, {
    lazyConnect: true,
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    autoResendUnfulfilledCommands: false,
    connectTimeout: CONNECT_TIMEOUT_MS,
    commandTimeout: COMMAND_TIMEOUT_MS,
    socketTimeout: SOCKET_TIMEOUT_MS,
    retryStrategy: (tries) => Math.min(LONGEST_RETRY_MS, tries * 100),
  });
  let failure: Error | undefined;
  let isUp = false;
  client.on('error', (error: Error) => {
    failure = error;
    if (isUp) logger.warn(`Redis is away: ${error.message}`);
    isUp = false;
  });
  client.on('ready', () => {
    if (failure) logger.info('Redis is back');
    isUp = true;
  });
  try {
    await client.connect();
  } catch (cause) {
    client.disconnect();
    const { message, code } = (failure ?? cause) as NodeJS.ErrnoException;
    const advice = 'Check SAYWIRE_REDIS_URL, and that Redis is running.';
    throw new SaywireError('bad_settings', `Cannot use Redis: ${message || code}. ${advice}`, { cause });
  }
  return { url, client, close: () => client.disconnect() };
}
