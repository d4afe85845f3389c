import { SaywireError } from '@saywire/protocol';
import { logFailure, type Logger } from '@saywire/system';
import type { Principal } from '../http/principal.js';
import type { Database } from '../storage/tables.js';

const CHECK_INTERVAL_MS = 500;
const IDS_PER_QUERY = 1000;

interface Watcher {
  principal: Principal;
  onRevoked(error: SaywireError): void;
}

/**
 * Tells open streams that their key or user is gone. It asks the database, twice a second while any is open,
 * because the change may come from a command or from another gateway.
 */
export class Revocations {
  private readonly watchers = new Set<Watcher>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly db: Database,
    private readonly logger: Logger,
  ) {}

  /** Calls back once if the key is revoked or expires, or the user is disabled or removed. Returns how to stop. */
  watch(principal: Principal, onRevoked: (error: SaywireError) => void): () => void {
    const watcher = { principal, onRevoked };
    this.watchers.add(watcher);
    this.schedule();
    return () => void this.watchers.delete(watcher);
  }

  /** Never rejects: while the database is away, streams carry on. */
  async check(): Promise<void> {
    const watchers = [...this.watchers];
    try {
      for (let first = 0; first < watchers.length; first += IDS_PER_QUERY) {
        await this.checkSome(watchers.slice(first, first + IDS_PER_QUERY));
      }
    } catch (error) {
      if (this.watchers.size > 0) this.logger.warn({ err: error }, 'Revoked keys could not be looked up');
    }
  }

  close(): void {
    this.watchers.clear();
    clearTimeout(this.timer);
  }

  private schedule(): void {
    if (this.timer || this.watchers.size === 0) return;
    this.timer = setTimeout(() => {
      this.check()
        .finally(() => {
          this.timer = undefined;
          this.schedule();
        })
        .catch(logFailure(this.logger, 'Looking for revoked keys'));
    }, CHECK_INTERVAL_MS).unref();
  }

  private async checkSome(watchers: Watcher[]): Promise<void> {
    const userIds = new Set(watchers.map(({ principal }) => principal.user.id));
    const keyIds = new Set(watchers.map(({ principal }) => principal.key?.id ?? ''));
    const rows = await this.db
      .selectFrom('users')
      .leftJoin('keys', (join) => join.onRef('keys.userId', '=', 'users.id').on('keys.id', 'in', [...keyIds]))
      .select(['users.id as userId', 'keys.id as keyId'])
      .where('users.id', 'in', [...userIds])
      .where('disabled', '=', 0)
      .execute();
    const alive = new Set(rows.flatMap(({ userId, keyId }) => [userId, keyId]));

    function fault({ user, key }: Principal): string | undefined {
      if (!alive.has(user.id)) return 'This account has been disabled or removed. Ask an admin.';
      if (key && !alive.has(key.id)) return 'This key has been revoked. Sign in again, or use another key.';
      const hasExpired = key?.expiresAt && Date.parse(key.expiresAt) <= Date.now();
      return hasExpired ? 'This key has expired. Sign in again, or use another key.' : undefined;
    }
    for (const watcher of watchers) {
      const message = fault(watcher.principal);
      if (message && this.watchers.delete(watcher))
        watcher.onRevoked(new SaywireError('unauthorized', message));
    }
  }
}
