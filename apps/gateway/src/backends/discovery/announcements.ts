import { createHmac, timingSafeEqual } from 'node:crypto';
import { announcementSchema, type Announcement } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import type { Redis } from '../../storage/redis.js';

export const ANNOUNCE_INTERVAL_MS = 1000;
/** Redis counts this itself, so the machines' clocks need not agree. */
const LIFE_MS = 3 * ANNOUNCE_INTERVAL_MS;
const INDEX = 'saywire:stt-servers';
const SIGNATURE_CHARS = 64;

const keyOf = (url: string): string => `saywire:stt-server:${url}`;

/**
 * The board in Redis on which STT servers say where they are, what they have and how busy they are. Entries are
 * signed with the service token: a gateway sends that token, and users' audio, to any address that it believes.
 */
export class Announcements {
  private hasWarned = false;

  constructor(
    private readonly redis: Redis,
    private readonly token: string | undefined,
    private readonly logger: Logger,
  ) {}

  async post(announcement: Announcement): Promise<void> {
    const [{ url }, text] = [announcement, JSON.stringify(announcement)];
    const { client } = this.redis;
    await Promise.all([
      client.set(keyOf(url), this.sign(text) + text, 'PX', LIFE_MS),
      client.sadd(INDEX, url),
    ]);
  }

  async read(): Promise<Announcement[]> {
    const { client } = this.redis;
    const urls = await client.smembers(INDEX);
    if (urls.length === 0) return [];
    const entries = await client.mget(urls.map(keyOf));
    const lapsed = urls.filter((_url, index) => entries[index] === null);
    if (lapsed.length > 0) await client.srem(INDEX, lapsed);
    return entries.flatMap((entry) => (entry === null ? [] : this.open(entry)));
  }

  private sign(text: string): string {
    return createHmac('sha256', this.token ?? '')
      .update(text)
      .digest('hex');
  }

  private open(entry: string): Announcement[] {
    const text = entry.slice(SIGNATURE_CHARS);
    const [given, expected] = [Buffer.from(entry.slice(0, SIGNATURE_CHARS)), Buffer.from(this.sign(text))];
    if (given.length === expected.length && timingSafeEqual(given, expected)) {
      const { data } = announcementSchema.safeParse(JSON.parse(text));
      return data ? [data] : [];
    }
    if (!this.hasWarned)
      this.logger.warn(
        'An STT server in Redis is ignored. Give it the same SAYWIRE_SERVICE_TOKEN as this gateway.',
      );
    this.hasWarned = true;
    return [];
  }
}
