import {
  api,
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

/** What anyone may do with their own account. Made by `SaywireClient.account`. */
export class Account {
  constructor(private readonly client: Pick<BaseClient, 'call' | 'download'>) {}

  identity(): Promise<Identity> {
    return this.client.call(api.me.get);
  }

  /** This month's use, and the plan's limits. */
  usage(): Promise<Usage> {
    return this.client.call(api.usage.get);
  }

  usageHistory(query: { days?: number } = {}): Promise<UsageHistory> {
    return this.client.call(api.usage.daily, { query });
  }

  /** API keys and sign-ins. */
  async keys(): Promise<KeyInfo[]> {
    return (await this.client.call(api.keys.list)).keys;
  }

  createKey(body: NewKey = {}): Promise<CreatedKey> {
    return this.client.call(api.keys.create, { body });
  }

  revokeKey(id: string): Promise<void> {
    return this.client.call(api.keys.revoke, { params: { id } });
  }

  async templates(): Promise<PolishTemplate[]> {
    return (await this.client.call(api.templates.list)).templates;
  }

  /** Its name can then be given wherever a polish mode is. */
  saveTemplate({ name, template }: PolishTemplate): Promise<PolishTemplate> {
    return this.client.call(api.templates.save, { params: { name }, body: { template } });
  }

  removeTemplate(name: string): Promise<void> {
    return this.client.call(api.templates.remove, { params: { name } });
  }

  /** Which device shows this code. */
  pendingDevice(code: string): Promise<PendingDevice> {
    return this.client.call(api.signIn.previewDevice, { body: { code } });
  }

  /** Approving signs that device in as you. */
  decideDevice(code: string, approve: boolean): Promise<void> {
    return this.client.call(api.signIn.decideDevice, { body: { code, approve } });
  }

  async retention(): Promise<Retention[]> {
    return (await this.client.call(api.retention.list)).retention;
  }

  /** A ZIP file of all that is stored for you. */
  exportData(options: { signal?: AbortSignal } = {}): Promise<ReadableStream<Uint8Array>> {
    return this.client.download(api.myData.export, options);
  }

  /** Deletes all your content for good. The account, its keys and its usage stay. */
  deleteData(): Promise<void> {
    return this.client.call(api.myData.remove, { query: { all: 'true' } });
  }
}
