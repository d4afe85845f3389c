import {
  api,
  type AuditEntry,
  type CreatedLink,
  type Health,
  type LinkInfo,
  type NewInvitation,
  type Plan,
  type PlanChange,
  type ProviderHealth,
  type Retention,
  type Usage,
  type UsageHistory,
  type User,
  type UserChange,
} from '@saywire/protocol';
import type { BaseClient } from './base-client.js';

/** What an admin may do. Made by `SaywireClient.admin`. */
export class Admin {
  constructor(private readonly client: Pick<BaseClient, 'call'>) {}

  async users(): Promise<User[]> {
    return (await this.client.call(api.users.list)).users;
  }

  changeUser(name: string, body: UserChange): Promise<User> {
    return this.client.call(api.users.change, { params: { name }, body });
  }

  /** With all their data. */
  removeUser(name: string): Promise<void> {
    return this.client.call(api.users.remove, { params: { name } });
  }

  async invitations(): Promise<LinkInfo[]> {
    return (await this.client.call(api.invitations.list)).invitations;
  }

  /** Adds the user if they are new. */
  invite(body: NewInvitation): Promise<CreatedLink> {
    return this.client.call(api.invitations.create, { body });
  }

  withdrawInvitation(id: string): Promise<void> {
    return this.client.call(api.invitations.withdraw, { params: { id } });
  }

  async plans(): Promise<Plan[]> {
    return (await this.client.call(api.plans.list)).plans;
  }

  /** Makes the plan, or changes the limits that are given. */
  setPlan(name: string, body: PlanChange): Promise<Plan> {
    return this.client.call(api.plans.set, { params: { name }, body });
  }

  removePlan(name: string): Promise<void> {
    return this.client.call(api.plans.remove, { params: { name } });
  }

  /** Every user's use this month. */
  async usage(): Promise<Usage[]> {
    return (await this.client.call(api.usage.team)).usage;
  }

  usageHistory(query: { days?: number; user?: string | undefined } = {}): Promise<UsageHistory> {
    return this.client.call(api.usage.teamDaily, { query });
  }

  health({ signal }: { signal?: AbortSignal } = {}): Promise<Health> {
    return this.client.call(api.monitoring.health, { signal });
  }

  /** Sends a few fixed words to an LLM endpoint, and gives its health afterwards. */
  checkLlm(name: string): Promise<ProviderHealth> {
    return this.client.call(api.monitoring.checkLlm, { params: { name } });
  }

  /** Everyone's items that are older are deleted, from now on. */
  setRetention({ name, days }: Retention): Promise<Retention> {
    return this.client.call(api.retention.set, { params: { name }, body: { days } });
  }

  /** Newest first. `before` is the last id of the previous page. */
  async audit(query: { limit?: number; before?: number | undefined } = {}): Promise<AuditEntry[]> {
    return (await this.client.call(api.audit.list, { query })).entries;
  }
}
