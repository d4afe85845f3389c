import { SaywireError, withoutLastSlash } from '@saywire/protocol';
import { z } from 'zod';

export interface HubSettings {
  /** With no trailing slash and no credentials, so it is safe to show. */
  endpoint: string;
  /** Sent to the endpoint's origin only. */
  authorization: string | undefined;
  offline: boolean;
  headTimeoutMs: number;
  stallTimeoutMs: number;
  proxy: { httpProxy: string; httpsProxy: string; noProxy: string };
}

const DEFAULT_TIMEOUT_SECONDS = 30;
const MAX_TIMEOUT_SECONDS = 3600;

const httpUrl = z.url({ protocol: /^https?$/ });
const timeoutMs = z.coerce
  .number()
  .positive()
  .catch(DEFAULT_TIMEOUT_SECONDS)
  .transform((seconds) => Math.ceil(Math.min(seconds, MAX_TIMEOUT_SECONDS) * 1000));

// Values are left out of these messages, as they may hold passwords.
const badSetting = (message: string): SaywireError =>
  new SaywireError('download_failed', message, { retryable: false });

function proxyUrl(env: NodeJS.ProcessEnv, variable: string): string {
  const name = [variable, variable.toUpperCase()].find((each) => env[each]?.trim());
  if (!name) return '';
  const value = env[name]!.trim();
  const url = value.includes('://') ? value : `http://${value}`;
  if (httpUrl.safeParse(url).success) return url;
  throw badSetting(`${name} is not an HTTP proxy's address. Write it like http://proxy.example.com:3128.`);
}

function authorization(token: string | undefined, { username, password }: URL): string | undefined {
  if (username) {
    return `Basic ${Buffer.from(decodeURIComponent(`${username}:${password}`)).toString('base64')}`;
  }
  if (!token) return undefined;
  if (/^[!-~]+$/.test(token)) return `Bearer ${token}`;
  throw badSetting('HF_TOKEN holds spaces or other characters that no token has. Copy it again.');
}

export const isOffline = (env: NodeJS.ProcessEnv = process.env): boolean =>
  /^(1|on|yes|true)$/i.test(env.HF_HUB_OFFLINE?.trim() ?? '');

/** Reads the variables that Hugging Face's own clients use, and the usual proxy variables. */
export function readHubSettings(env: NodeJS.ProcessEnv): HubSettings {
  const endpoint = httpUrl.safeParse(env.HF_ENDPOINT?.trim() || 'https://huggingface.co');
  if (!endpoint.success) {
    throw badSetting('HF_ENDPOINT is not a web address. Write it like https://huggingface.co, or unset it.');
  }
  const url = new URL(endpoint.data);
  const httpProxy = proxyUrl(env, 'http_proxy');
  const httpsProxy = proxyUrl(env, 'https_proxy');
  const anyProxy = httpProxy || httpsProxy ? '' : proxyUrl(env, 'all_proxy');
  return {
    endpoint: url.origin + withoutLastSlash(url.pathname),
    authorization: authorization(env.HF_TOKEN?.trim(), url),
    offline: isOffline(env),
    headTimeoutMs: timeoutMs.parse(env.HF_HUB_ETAG_TIMEOUT),
    stallTimeoutMs: timeoutMs.parse(env.HF_HUB_DOWNLOAD_TIMEOUT),
    proxy: {
      httpProxy: httpProxy || anyProxy,
      httpsProxy: httpsProxy || anyProxy,
      noProxy: env.no_proxy || env.NO_PROXY || '',
    },
  };
}
