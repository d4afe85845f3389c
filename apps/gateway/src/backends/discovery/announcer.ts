import { networkInterfaces } from 'node:os';
import { SaywireError, type SttLoad } from '@saywire/protocol';
import { logFailure, type Logger } from '@saywire/system';
import { openRedis } from '../../storage/redis.js';
import { ANNOUNCE_INTERVAL_MS, Announcements } from './announcements.js';

export interface AnnouncerOptions {
  redisUrl: string;
  serviceToken: string | undefined;
  /** Where the server listens. */
  url: string;
  advertiseUrl: string | undefined;
  load(): SttLoad;
  logger: Logger;
}

export interface Announcer {
  /** Says at once what has changed. Never rejects. */
  announce(): Promise<void>;
  close(): void;
}

/** A server that listens on every address gives its first one: in a container, a host name is often not resolvable. */
function addressOf(listening: string): string {
  const url = new URL(listening);
  if (url.hostname !== '0.0.0.0' && url.hostname !== '[::]') return url.origin;
  const outside = Object.values(networkInterfaces()).flatMap((each = []) =>
    each.filter(({ internal }) => !internal),
  );
  const found = outside.find(({ family }) => family === 'IPv4') ?? outside.find(({ scopeid }) => !scopeid);
  if (!found) {
    const message = 'This STT server has no network address to announce. Set server.advertiseUrl.';
    throw new SaywireError('bad_settings', message);
  }
  url.hostname = found.family === 'IPv4' ? found.address : `[${found.address}]`;
  return url.origin;
}

/** Keeps an STT server known to every gateway that shares the Redis. */
export async function startAnnouncing(options: AnnouncerOptions): Promise<Announcer> {
  const { logger } = options;
  const url = options.advertiseUrl ?? addressOf(options.url);
  const redis = (await openRedis(options.redisUrl, logger))!;
  const board = new Announcements(redis, options.serviceToken, logger);
  const announce = async (): Promise<void> =>
    board.post({ url, load: options.load() }).catch(() => {
      // While Redis is away, gateways ask the servers that they know directly.
    });
  const timer = setInterval(() => {
    announce().catch(logFailure(logger, 'Announcing'));
  }, ANNOUNCE_INTERVAL_MS);
  await announce();
  logger.info({ url }, 'Announcing this STT server in Redis');
  return {
    announce,
    close() {
      clearInterval(timer);
      redis.close();
    },
  };
}
