import {
  auditPageSchema,
  createdLinkSchema,
  HEALTH_PATH,
  healthSchema,
  linkListSchema,
  planListSchema,
  planSchema,
  providerHealthSchema,
  RETENTION_PATH,
  retentionSchema,
  USAGE_PATH,
  usageHistorySchema,
  usageListSchema,
  userListSchema,
  userSchema,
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

const at = (path: string, name: string): string => `${path}/${encodeURIComponent(name)}`;

/** What an admin may do. Made by `SaywireClient.admin`. */
export class Admin {
  constructor(private readonly client: Pick<BaseClient, 'request'>) {}

  async users(): Promise<User[]> {
    return (await this.client.request('GET', '/v1/users', { schema: userListSchema })).users;
  }

  changeUser(name: string, body: UserChange): Promise<User> {
    return this.client.request('PATCH', at('/v1/users', name), { body, schema: userSchema });
  }

  /** With all their data. */
  removeUser(name: string): Promise<void> {
    return this.client.request('DELETE', at('/v1/users', name));
  }

  async invitations(): Promise<LinkInfo[]> {
    return (await this.client.request('GET', '/v1/invitations', { schema: linkListSchema })).invitations;
  }

  /** Adds the user if they are new. */
  invite(body: NewInvitation): Promise<CreatedLink> {
    return this.client.request('POST', '/v1/invitations', { body, schema: createdLinkSchema });
  }

  withdrawInvitation(id: string): Promise<void> {
    return this.client.request('DELETE', at('/v1/invitations', id));
  }

  async plans(): Promise<Plan[]> {
    return (await this.client.request('GET', '/v1/plans', { schema: planListSchema })).plans;
  }

  /** Makes the plan, or changes the limits that are given. */
  setPlan(name: string, body: PlanChange): Promise<Plan> {
    return this.client.request('PUT', at('/v1/plans', name), { body, schema: planSchema });
  }

  removePlan(name: string): Promise<void> {
    return this.client.request('DELETE', at('/v1/plans', name));
  }

  /** Every user's use this month. */
  async usage(): Promise<Usage[]> {
    return (await this.client.request('GET', `${USAGE_PATH}/all`, { schema: usageListSchema })).usage;
  }

  usageHistory(query: { days?: number; user?: string | undefined } = {}): Promise<UsageHistory> {
    return this.client.request('GET', `${USAGE_PATH}/all/daily`, { query, schema: usageHistorySchema });
  }

  health({ signal }: { signal?: AbortSignal } = {}): Promise<Health> {
    return this.client.request('GET', HEALTH_PATH, { schema: healthSchema, signal });
  }

  /** Sends a few fixed words to an LLM endpoint, and gives its health afterwards. */
  checkLlm(name: string): Promise<ProviderHealth> {
    return this.client.request('POST', at(`${HEALTH_PATH}/llm`, name), { schema: providerHealthSchema });
  }

  /** Everyone's items that are older are deleted, from now on. */
  setRetention({ name, days }: Retention): Promise<Retention> {
    return this.client.request('PUT', at(RETENTION_PATH, name), { body: { days }, schema: retentionSchema });
  }

  /** Newest first. `before` is the last id of the previous page. */
  async audit(query: { limit?: number; before?: number | undefined } = {}): Promise<AuditEntry[]> {
    return (await this.client.request('GET', '/v1/audit', { query, schema: auditPageSchema })).entries;
  }
}
