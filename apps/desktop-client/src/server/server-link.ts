import { SaywireClient } from '@saywire/client';
import { api, SaywireError } from '@saywire/protocol';

const ASK_TIMEOUT_MS = 5000;
const MODES_FRESH_MS = 60_000;

export interface ServerAccess {
  url: string;
  apiKey?: string;
}

/** The server's address and key, and which modes it has. It holds no connection, so sleep cannot break it. */
export class ServerLink {
  /** Empty until the server has been found. */
  url = '';
  /** The last that is known. A server without a gateway cannot polish at all. */
  defaultMode = 'clean';
  private found: Promise<ServerAccess> | undefined;
  private modes: { atMs: number; asked: Promise<void> } | undefined;
  private knowsModes = false;

  constructor(
    private readonly find: () => Promise<ServerAccess>,
    private readonly reconnectForMs: () => number,
  ) {}

  /** The next use looks the address and the key up again. */
  forget(): void {
    this.found = this.modes = undefined;
    this.knowsModes = false;
  }

  async access(): Promise<ServerAccess> {
    const found = (this.found ??= this.find());
    try {
      const { url, apiKey } = await found;
      const access = { url: new SaywireClient({ url }).url, apiKey };
      if (found === this.found) this.url = access.url;
      return access;
    } catch (error) {
      if (found === this.found) this.found = undefined;
      throw error;
    }
  }

  async client(): Promise<SaywireClient> {
    return new SaywireClient({ ...(await this.access()), reconnectForMs: this.reconnectForMs() });
  }

  /** Waits only while nothing is known. An old answer is used, and renewed for the next take. Never rejects. */
  async findDefaultMode(): Promise<string> {
    if (!this.modes || Date.now() - this.modes.atMs > MODES_FRESH_MS) {
      this.modes = { atMs: Date.now(), asked: this.askModes() };
    }
    if (!this.knowsModes) await this.modes.asked;
    return this.defaultMode;
  }

  /** The text of the user's template of that name, if there is one. */
  async template(mode: string): Promise<string | undefined> {
    const options = { signal: AbortSignal.timeout(ASK_TIMEOUT_MS) };
    const { templates } = await (await this.client()).call(api.templates.list, options);
    return templates.find(({ name }) => name === mode)?.template;
  }

  private async askModes(): Promise<void> {
    try {
      const client = await this.client();
      const options = { signal: AbortSignal.timeout(ASK_TIMEOUT_MS) };
      const { modes } = await client.call(api.polish.modes, options);
      this.defaultMode = modes.some(({ name, available }) => name === 'light' && available)
        ? 'light'
        : 'clean';
      this.knowsModes = true;
    } catch (error) {
      if (SaywireError.from(error).code !== 'not_found') return void (this.modes = undefined);
      this.defaultMode = 'raw';
      this.knowsModes = true;
    }
  }
}
