import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { SaywireError, type StartMessage, type Usage } from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import type { Storage } from '../storage/storage.js';
import type { Database } from '../storage/tables.js';
import { lockUsers, openBooks, type Subject } from './books.js';
import type { Application } from './lease.js';
import type { Holder, Meter, PolishCalls, QuotaLedger } from './ledger.js';
import { Rounds, userGone } from './rounds.js';
import { admit } from './settle.js';
import { StreamMeter, toBytes } from './stream-meter.js';
import type { Tally } from './tally.js';

/** Time for another gateway to report a stream that has just ended there. */
const SECOND_LOOK_MS = 150;

/** Keeps the counts in the database, so that limits hold across any number of gateways and outlive each of them. */
export class DatabaseLedger implements QuotaLedger {
  private readonly rounds: Rounds;

  constructor(
    private readonly storage: Storage,
    logger: Logger,
    private readonly now: () => number = Date.now,
  ) {
    this.rounds = new Rounds(storage, logger, now);
  }

  check({ user }: Holder): Promise<void> {
    return this.askForPlace({ userId: user.id }, (tally) => tally.checkStream());
  }

  openMeter(
    holder: Holder,
    { resume, polish }: Pick<StartMessage, 'resume' | 'polish'> = {},
  ): Promise<Meter> {
    return this.open(holder, {
      kind: 'stream',
      streamId: resume?.streamId,
      position: toBytes(resume?.offset ?? 0),
      polishes: Boolean(polish),
    });
  }

  countRequest({ user }: Holder): Promise<void> {
    return this.rounds.ask({ userId: user.id }, (tally) => tally.countRequest());
  }

  async polishCalls(holder: Holder): Promise<PolishCalls & { close(): void }> {
    const meter = await this.open(holder, {
      kind: 'polish',
      streamId: undefined,
      position: 0,
      polishes: true,
    });
    return Object.assign(meter.polishCalls, { close: () => meter.close() });
  }

  charge({ user }: Holder, audioBytes: number, record: (db: Database) => Promise<boolean>): Promise<boolean> {
    return this.storage.transaction(async (db) => {
      const users = await lockUsers(db, this.storage.dialect, [{ userId: user.id }]);
      const books = await openBooks(db, users, [], this.rounds.gatewayId, this.now());
      if (!(await record(db))) return false;
      const tally = books.tallies.get(user.id);
      if (!tally) throw userGone();
      tally.charge(audioBytes);
      await books.save();
      return true;
    });
  }

  async usage({ user, plan }: Holder): Promise<Usage> {
    await this.rounds.flush(user.id);
    const users = [{ id: user.id, plan }];
    const { tallies } = await openBooks(this.storage.db, users, [], this.rounds.gatewayId, this.now());
    return tallies.get(user.id)!.usage(user.name);
  }

  save(): Promise<void> {
    return this.rounds.flush();
  }

  close(): Promise<void> {
    return this.rounds.close();
  }

  private async open({ user }: Holder, application: Omit<Application, 'id'>): Promise<StreamMeter> {
    const { rounds } = this;
    const meter: StreamMeter = new StreamMeter(
      user.id,
      { id: randomUUID(), ...application },
      (urgency) => rounds.report(meter, urgency),
      this.now,
    );
    const report = meter.report();
    try {
      const subject = { userId: user.id, streamId: report.streamId };
      meter.receive(report, await this.askForPlace(subject, (tally) => admit(tally, report)));
    } catch (error) {
      // With no answer from the database, the lease may have been written all the same.
      if (!(error instanceof SaywireError) || error.status >= 500) {
        meter.refund(0);
        meter.close();
      }
      throw error;
    }
    rounds.follow(meter);
    return meter;
  }

  private async askForPlace<Result>(subject: Subject, decide: (tally: Tally) => Result): Promise<Result> {
    let isHeldElsewhere = false;
    try {
      return await this.rounds.ask(subject, (tally) => {
        isHeldElsewhere = tally.streams.some(({ gatewayId }) => gatewayId !== tally.gateways.own);
        return decide(tally);
      });
    } catch (error) {
      if (!isHeldElsewhere || SaywireError.from(error).code !== 'too_many_streams') throw error;
      await delay(SECOND_LOOK_MS);
      return this.rounds.ask(subject, decide);
    }
  }
}
