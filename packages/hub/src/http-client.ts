import { SaywireError } from '@saywire/protocol';
import { VERSION } from '@saywire/system';
import type { Dispatcher } from 'undici';
import type { HubSettings } from './hub-settings.js';

const MAX_REDIRECTS = 10;
const RETRYABLE_STATUSES = [408, 429, 500, 502, 503, 504];

export interface Reply {
  url: URL;
  status: number;
  header(name: string): string | undefined;
  body: AsyncIterable<Uint8Array>;
  discard(): void;
}

export interface RequestOptions {
  method: 'HEAD' | 'GET';
  headers?: Record<string, string>;
  /** Sees each redirect; returning false makes it the final reply. */
  follow?: (redirect: Reply) => boolean;
}

/** HTTP for downloads: proxies, time-outs, and redirects that leave the token behind. */
export class HttpClient {
  private constructor(
    readonly settings: HubSettings,
    readonly signal: AbortSignal | undefined,
    private readonly dispatcher: Dispatcher,
  ) {}

  static async open(settings: HubSettings, signal?: AbortSignal): Promise<HttpClient> {
    // Loaded late, so that starting with an installed model does not pay for it.
    const { EnvHttpProxyAgent } = await import('undici');
    // Company proxies often allow tunnels to port 443 only, so plain HTTP is forwarded instead.
    return new HttpClient(settings, signal, new EnvHttpProxyAgent({ ...settings.proxy, proxyTunnel: false }));
  }

  isHub(url: URL): boolean {
    return url.origin === new URL(this.settings.endpoint).origin;
  }

  async request(address: string, options: RequestOptions): Promise<Reply> {
    let url = new URL(address);
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const reply = await this.send(url, options);
      const location = reply.status >= 300 && reply.status < 400 && reply.header('location');
      if (!location || options.follow?.(reply) === false) return reply;
      reply.discard();
      url = new URL(location, url);
    }
    throw new SaywireError('download_failed', `${url.host} redirects in a loop. Check HF_ENDPOINT.`, {
      retryable: false,
    });
  }

  close(): Promise<void> {
    return this.dispatcher.destroy();
  }

  private async send(url: URL, { method, headers }: RequestOptions): Promise<Reply> {
    const { authorization, headTimeoutMs, stallTimeoutMs } = this.settings;
    const response = await this.dispatcher.request({
      origin: url.origin,
      path: url.pathname + url.search,
      method,
      headers: {
        'user-agent': `saywire/${VERSION}`,
        'accept-encoding': 'identity',
        ...(authorization && this.isHub(url) ? { authorization } : {}),
        ...headers,
      },
      signal: this.signal,
      headersTimeout: method === 'HEAD' ? headTimeoutMs : stallTimeoutMs,
      bodyTimeout: stallTimeoutMs,
    });
    // Whoever reads the body still sees its error; an unread one must not crash the process.
    response.body.on('error', () => {});
    return {
      url,
      status: response.statusCode,
      header: (name) => [response.headers[name]].flat()[0],
      body: response.body,
      discard: () => void response.body.destroy(),
    };
  }
}

function retryAfterMs(reply: Reply): number | undefined {
  const limit = reply.status === 429 ? /\bt=(\d+)/.exec(reply.header('ratelimit') ?? '')?.[1] : undefined;
  const value = limit ?? reply.header('retry-after');
  if (!value) return undefined;
  const waitMs = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Number.isNaN(waitMs) ? undefined : Math.max(0, waitMs);
}

/** The error for a reply that is not the file asked for. */
export function refusal(reply: Reply, file: string): SaywireError {
  const retryable = RETRYABLE_STATUSES.includes(reply.status);
  const advice = retryable ? 'Try again later.' : 'Check HF_ENDPOINT, HF_TOKEN and the proxy settings.';
  return new SaywireError(
    'download_failed',
    `${reply.url.host} answered ${reply.status} for ${file}. ${advice}`,
    {
      retryable,
      retryAfterMs: retryAfterMs(reply),
    },
  );
}
