import {
  SaywireError,
  type DeviceStart,
  type SignInClient,
  type SignInProvider,
  type SignInWays,
} from '@saywire/protocol';
import type { Logger } from '@saywire/system';
import type { Accounts } from '../accounts.js';
import { hashToken, newToken } from '../tokens.js';
import { Approvals, isApprovalTicket } from './approvals.js';
import { checkOpenSignIns } from './attempts.js';
import { github } from './github.js';
import { codeExpired, unanswered, type IdentityProvider, type PollResult } from './identity-provider.js';
import { userFor } from './people.js';
import { openSession, type Session } from './sessions.js';
import type { SignInSettings } from './settings.js';

declare module '../../storage/tables.js' {
  interface Tables {
    /** Device flows under way. They are stored, so that any gateway can answer the next poll. */
    deviceSignIns: {
      hash: string;
      provider: SignInProvider;
      deviceCode: string;
      intervalMs: number;
      nextPollAt: number;
      expiresAt: number;
    };
  }
}

const MAX_SIGN_IN_SECONDS = 3600;
const SLOW_DOWN_MS = 5000;

const toMs = (seconds: number): number => Math.round(Math.min(seconds, MAX_SIGN_IN_SECONDS) * 1000);

/** Runs the device flow for a client, which so never holds a provider's token or the client secret. */
export class DeviceFlow {
  readonly providers: SignInWays['providers'] = [];
  readonly approvals: Approvals;
  private oidc: IdentityProvider | undefined;

  constructor(
    private readonly accounts: Accounts,
    private readonly settings: SignInSettings,
    private readonly secret: (name: string) => string | undefined,
    private readonly logger: Logger,
  ) {
    this.approvals = new Approvals(accounts, settings.days);
    const { clientId, organization, allowedUsers } = settings.github;
    if (clientId) this.providers.push({ id: 'github', name: 'GitHub' });
    if (settings.oidc.issuer) this.providers.push({ id: 'oidc', name: settings.oidc.name });
    if (clientId && !organization && allowedUsers.length === 0) {
      logger.warn('Anyone with a GitHub account may sign in. Set signIn.github.organization to limit that.');
    }
  }

  async start(provider: SignInProvider): Promise<DeviceStart> {
    const { db } = this.accounts.storage;
    await checkOpenSignIns(db, 'deviceSignIns');
    const grant = await this.ask(provider, (outside) => outside.start());
    const ticket = newToken('swd');
    const [intervalMs, lifeMs, now] = [toMs(grant.interval), toMs(grant.expires_in), Date.now()];
    const times = { intervalMs, nextPollAt: now + intervalMs, expiresAt: now + lifeMs };
    await db
      .insertInto('deviceSignIns')
      .values({ hash: hashToken(ticket), provider, deviceCode: grant.device_code, ...times })
      .execute();
    return {
      ticket,
      userCode: grant.user_code,
      verificationUrl: grant.verification_uri_complete ?? grant.verification_uri,
      intervalSeconds: intervalMs / 1000,
      expiresInSeconds: lifeMs / 1000,
    };
  }

  /** However often a client asks, the provider is asked no more often than it allows. */
  async poll(ticket: string, client: SignInClient): Promise<Session | { intervalSeconds: number }> {
    if (isApprovalTicket(ticket)) return this.approvals.poll(ticket, client);
    const { db } = this.accounts.storage;
    const [hash, now] = [hashToken(ticket), Date.now()];
    const flow = await db.selectFrom('deviceSignIns').selectAll().where('hash', '=', hash).executeTakeFirst();
    if (!flow || flow.expiresAt <= now) throw codeExpired();
    const update = db.updateTable('deviceSignIns').where('hash', '=', hash);
    const end = db.deleteFrom('deviceSignIns').where('hash', '=', hash);
    const turn = await update
      .set({ nextPollAt: now + flow.intervalMs })
      .where('nextPollAt', '<=', now)
      .executeTakeFirst();
    if (!turn.numUpdatedRows) return { intervalSeconds: Math.max(flow.nextPollAt - now, 100) / 1000 };

    let result: PollResult = { state: 'pending' };
    try {
      result = await this.ask(flow.provider, (outside) => outside.poll(flow.deviceCode));
    } catch (error) {
      if (!(error as SaywireError).retryable) {
        await end.execute();
        throw error;
      }
    }
    if (result.state === 'pending') return { intervalSeconds: flow.intervalMs / 1000 };
    if (result.state === 'slow_down') {
      const intervalMs = result.intervalSeconds
        ? toMs(result.intervalSeconds)
        : flow.intervalMs + SLOW_DOWN_MS;
      await update.set({ intervalMs, nextPollAt: Date.now() + intervalMs }).execute();
      return { intervalSeconds: intervalMs / 1000 };
    }
    if (!(await end.executeTakeFirst()).numDeletedRows) throw codeExpired();
    const { person } = result;
    const { plan, days } = this.settings;
    return this.accounts.change(async (changing) =>
      openSession(changing, await userFor(changing, person, plan), {
        ...client,
        through: flow.provider,
        days,
      }),
    );
  }

  private async ask<Result>(
    id: SignInProvider,
    work: (provider: IdentityProvider) => Promise<Result>,
  ): Promise<Result> {
    const offered = this.providers.find((provider) => provider.id === id);
    if (!offered) {
      throw new SaywireError(
        'unsupported_option',
        `This server has no ${id} sign-in. Ask an admin for an invitation link.`,
      );
    }
    try {
      return await work(await this.load(id));
    } catch (cause) {
      const error = unanswered(offered.name, cause);
      // The message alone: the libraries' errors carry whole replies, and those may hold tokens.
      if (error.cause instanceof Error)
        this.logger.warn(`Sign-in with ${offered.name} failed: ${error.cause.message}`);
      throw error;
    }
  }

  private async load(id: SignInProvider): Promise<IdentityProvider> {
    if (id === 'github') return github(this.settings.github, this.settings.github.clientId!);
    const { oidc } = this.settings;
    return (this.oidc ??= await (
      await import('./oidc.js')
    ).discoverOidc(oidc, this.secret(oidc.clientSecretEnv)));
  }
}
