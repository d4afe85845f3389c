import { DEFAULT_PLAN } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import type { ServerSettings } from '../http/settings.js';
import type { Storage } from '../storage/storage.js';
import type { Database } from '../storage/tables.js';
import { Authenticator } from './authenticator.js';
import { setPlan } from './plans.js';
import { Revocations } from './revocations.js';
import { addUser, findOwner } from './users.js';

/** What the rest of the gateway needs of users, keys and plans. */
export class Accounts extends Authenticator {
  readonly revocations: Revocations;
  /** Set by a running gateway, which then erases their files at once instead of at its next sweep. */
  onUserRemoved: (() => void) | undefined;

  private constructor(
    readonly storage: Storage,
    server: ServerSettings,
    logger: Logger,
  ) {
    super(storage.db, server, logger);
    this.revocations = new Revocations(storage.db, logger);
  }

  /** A new database gets the default plan and the owner. */
  static async open(storage: Storage, server: ServerSettings, logger: Logger): Promise<Accounts> {
    const accounts = new Accounts(storage, server, logger);
    await accounts.change(async (db) => {
      if (await findOwner(db)) return;
      await setPlan(db, DEFAULT_PLAN, {});
      await addUser(db, { name: 'owner', role: 'admin' });
    });
    return accounts;
  }

  /** Changes to accounts take turns across processes, so that two admins cannot each remove the other. */
  async change<Result>(work: (db: Database) => Promise<Result>): Promise<Result> {
    const result = await this.storage.exclusive('accounts', work);
    await this.revocations.check();
    return result;
  }
}
