import type { StreamOptions } from '@saywire/protocol';
import type { Principal } from '../../http/principal.js';
import type { Database } from '../../storage/tables.js';
import type { JobParts } from '../parts.js';
import { changeHeldStep } from '../step-store.js';
import type { JobRow, StepRow } from '../tables.js';
import { completeStep } from '../transitions.js';

/** One attempt at a step. Whatever it does before `complete` may be done again by another. */
export class StepRun {
  readonly options: StreamOptions;
  doneBytes: number;

  /** `signal` aborts when the step is stopped or taken away, and when the gateway closes. */
  constructor(
    readonly parts: JobParts,
    readonly job: JobRow,
    readonly step: StepRow,
    readonly signal: AbortSignal,
  ) {
    this.options = JSON.parse(job.options) as StreamOptions;
    this.doneBytes = step.doneBytes;
  }

  /** The job's user, with the plan and permissions that they have now. Throws if they are disabled. */
  async principal(): Promise<Principal> {
    const { storage, accounts } = this.parts;
    const user = storage.db.selectFrom('users').select('name').where('id', '=', this.job.userId);
    return accounts.ofUser((await user.executeTakeFirstOrThrow()).name);
  }

  /** Renews the lease and reports progress. False if the step is no longer this run's. */
  renew(): Promise<boolean> {
    const { storage, settings } = this.parts;
    return changeHeldStep(storage.db, this.step, {
      dueAt: Date.now() + settings.leaseMs,
      doneBytes: this.doneBytes,
    });
  }

  /** Stores the result and runs `also`, in one transaction. False, with neither, if the step is no longer this run's. */
  complete(result?: unknown, also?: (db: Database) => Promise<unknown>): Promise<boolean> {
    return this.parts.storage.db.transaction().execute(async (db) => {
      const isHeld = await completeStep(db, this.job, this.step, result);
      if (isHeld) await also?.(db);
      return isHeld;
    });
  }
}
