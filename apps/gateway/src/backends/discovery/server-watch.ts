import { LOAD_PATH, sttLoadSchema, type Announcement } from '@saywire/protocol';
import { logFailure, type Logger } from '@saywire/system';
import type { OwnServers } from '../stt/own-servers.js';
import type { SttServer } from '../stt/stt-server.js';
import { ANNOUNCE_INTERVAL_MS, type Announcements } from './announcements.js';

/** How many direct questions in a row a server that no longer announces itself may fail before it is forgotten. */
const MISSES_BEFORE_GONE = 3;

/**
 * Keeps the list of STT servers, and what is known of their load, up to date. Redis only saves asking: a server
 * that is not heard of there is asked directly, so a Redis that is away or has restarted empty takes none away.
 */
export class ServerWatch {
  private readonly timer = setInterval(() => {
    this.look().catch(logFailure(this.logger, 'Looking for STT servers'));
  }, ANNOUNCE_INTERVAL_MS).unref();
  private readonly asking = new Set<SttServer>();
  private readonly misses = new WeakMap<SttServer, number>();

  constructor(
    private readonly servers: OwnServers,
    private readonly board: Pick<Announcements, 'read'> | undefined,
    private readonly logger: Logger,
  ) {}

  /** Waits for Redis, and for no server. */
  async look(): Promise<void> {
    const announced: Announcement[] = (await this.board?.read().catch(() => [])) ?? [];
    const heard = new Set<SttServer>();
    for (const { url, load } of announced) {
      const server =
        this.servers.find(url) ?? (load.state === 'stopping' ? undefined : this.servers.add(url));
      if (!server) continue;
      heard.add(server);
      server.load.update(load);
      this.misses.delete(server);
    }
    // With one listed server there is nothing to choose.
    if (!this.board && this.servers.all.length < 2) return;
    for (const server of this.servers.all) {
      if (!heard.has(server))
        this.ask(server).catch(logFailure(this.logger, 'Asking an STT server for its load'));
    }
  }

  close(): void {
    clearInterval(this.timer);
  }

  private async ask(server: SttServer): Promise<void> {
    if (this.asking.has(server)) return;
    this.asking.add(server);
    try {
      server.load.update(await server.askJson(LOAD_PATH, sttLoadSchema));
      this.misses.delete(server);
    } catch {
      server.load.lose();
      const misses = (this.misses.get(server) ?? 0) + 1;
      this.misses.set(server, misses);
      if (misses >= MISSES_BEFORE_GONE) this.servers.forget(server);
    } finally {
      this.asking.delete(server);
    }
  }
}
