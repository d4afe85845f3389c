import {
  APPROVALS_PATH,
  createdKeySchema,
  identitySchema,
  keyListSchema,
  MY_DATA_PATH,
  pendingDeviceSchema,
  POLISH_PATH,
  polishTemplateSchema,
  polishTemplatesSchema,
  RETENTION_PATH,
  retentionListSchema,
  USAGE_PATH,
  usageHistorySchema,
  usageSchema,
  type CreatedKey,
  type Identity,
  type KeyInfo,
  type NewKey,
  type PendingDevice,
  type PolishTemplate,
  type Retention,
  type Usage,
  type UsageHistory,
} from '@saywire/protocol';
import type { BaseClient } from './base-client.js';

const TEMPLATES_PATH = `${POLISH_PATH}/templates`;

/** What anyone may do with their own account. Made by `SaywireClient.account`. */
export class Account {
  constructor(private readonly client: Pick<BaseClient, 'request' | 'download'>) {}

  identity(): Promise<Identity> {
    return this.client.request('GET', '/v1/me', { schema: identitySchema });
  }

  /** This month's use, and the plan's limits. */
  usage(): Promise<Usage> {
    return this.client.request('GET', USAGE_PATH, { schema: usageSchema });
  }

  usageHistory(query: { days?: number } = {}): Promise<UsageHistory> {
    return this.client.request('GET', `${USAGE_PATH}/daily`, { query, schema: usageHistorySchema });
  }

  /** API keys and sign-ins. */
  async keys(): Promise<KeyInfo[]> {
    return (await this.client.request('GET', '/v1/keys', { schema: keyListSchema })).keys;
  }

  createKey(body: NewKey = {}): Promise<CreatedKey> {
    return this.client.request('POST', '/v1/keys', { body, schema: createdKeySchema });
  }

  revokeKey(id: string): Promise<void> {
    return this.client.request('DELETE', `/v1/keys/${encodeURIComponent(id)}`);
  }

  async templates(): Promise<PolishTemplate[]> {
    return (await this.client.request('GET', TEMPLATES_PATH, { schema: polishTemplatesSchema })).templates;
  }

  /** Its name can then be given wherever a polish mode is. */
  saveTemplate({ name, template }: PolishTemplate): Promise<PolishTemplate> {
    return this.client.request('PUT', `${TEMPLATES_PATH}/${encodeURIComponent(name)}`, {
      body: { template },
      schema: polishTemplateSchema,
    });
  }

  removeTemplate(name: string): Promise<void> {
    return this.client.request('DELETE', `${TEMPLATES_PATH}/${encodeURIComponent(name)}`);
  }

  /** Which device shows this code. */
  pendingDevice(code: string): Promise<PendingDevice> {
    return this.client.request('POST', `${APPROVALS_PATH}/preview`, {
      body: { code },
      schema: pendingDeviceSchema,
    });
  }

  /** Approving signs that device in as you. */
  decideDevice(code: string, approve: boolean): Promise<void> {
    return this.client.request('POST', APPROVALS_PATH, { body: { code, approve } });
  }

  async retention(): Promise<Retention[]> {
    return (await this.client.request('GET', RETENTION_PATH, { schema: retentionListSchema })).retention;
  }

  /** A ZIP file of all that is stored for you. */
  exportData(options: { signal?: AbortSignal } = {}): Promise<ReadableStream<Uint8Array>> {
    return this.client.download(MY_DATA_PATH, options);
  }

  /** Deletes all your content for good. The account, its keys and its usage stay. */
  deleteData(): Promise<void> {
    return this.client.request('DELETE', MY_DATA_PATH, { query: { all: true } });
  }
}
