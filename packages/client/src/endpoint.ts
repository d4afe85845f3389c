import {
  REQUEST_ID_HEADER,
  SaywireError,
  STREAM_PATH,
  wireErrorSchema,
  withoutLastSlash,
} from '@saywire/protocol';

export interface Endpoint {
  /** The server's address, for messages. */
  name: string;
  streamUrl: string;
  apiKey: string | undefined;
  /** Of the one stream or upload that this copy is for. */
  requestId?: string;
}

/** What both a header and a WebSocket subprotocol can carry. */
const KEY_CHARACTERS = /^[\w!#$%&'*+.^`|~-]+$/;

/** Reads `host:port`, an http(s) or ws(s) address, one under a path prefix, or the stream's own URL. */
export function toEndpoint(address: string | URL, key: string | undefined): Endpoint {
  const text = String(address).trim();
  const withScheme = text.includes('://') ? text.replace(/^ws/i, 'http') : `http://${text}`;
  const url = URL.canParse(withScheme) ? new URL(withScheme) : undefined;
  // These messages do not quote the address, which may hold a secret.
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new SaywireError('bad_message', 'The server address must look like http://localhost:8470.');
  }
  if (url.username || url.password || url.search) {
    throw new SaywireError(
      'bad_message',
      'The server address cannot hold a user, password or query. Give an API key separately.',
    );
  }
  const apiKey = key?.trim() || undefined;
  if (apiKey && !KEY_CHARACTERS.test(apiKey)) {
    throw new SaywireError('bad_message', 'The API key holds characters that no key has. Copy it again.');
  }
  const path = withoutLastSlash(url.pathname);
  const name = url.origin + (path.endsWith(STREAM_PATH) ? path.slice(0, -STREAM_PATH.length) : path);
  const streamUrl = name.replace(/^http/, 'ws') + STREAM_PATH;
  return { name, streamUrl, apiKey };
}

export const authorization = ({ apiKey }: Endpoint): Record<string, string> =>
  apiKey ? { authorization: `Bearer ${apiKey}` } : {};

export const identification = ({ requestId }: Endpoint): Record<string, string> =>
  requestId ? { [REQUEST_ID_HEADER]: requestId } : {};

export function unreachable({ name }: Endpoint, cause?: unknown): SaywireError {
  const code = systemCode(cause);
  const message =
    `Could not reach a Saywire server at ${name}${code ? ` (${code})` : ''}. ` +
    'Check the address, and that "saywire serve" is running there.';
  return new SaywireError('connection_failed', message, { cause });
}

function systemCode(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  return 'code' in error && typeof error.code === 'string' ? error.code : systemCode(error.cause);
}

export interface Refusal {
  status: number;
  body: string;
  retryAfter: string | null | undefined;
}

/** The server's own error if it sent one, and otherwise what the status of a proxy or stranger suggests. */
export function refusalError({ name }: Endpoint, { status, body, retryAfter }: Refusal): SaywireError {
  const retryAfterMs = /^\d+$/.test(retryAfter ?? '') ? Number(retryAfter) * 1000 : undefined;
  try {
    const error = wireErrorSchema.parse((JSON.parse(body) as { error?: unknown }).error);
    return SaywireError.fromWire({ retryAfterMs, ...error });
  } catch {
    const retryable = status >= 500 || status === 408 || status === 429;
    let advice = 'Check that this is the address of a Saywire server.';
    if (status === 401 || status === 403) advice = 'Check the API key.';
    if (status === 413) advice = 'A proxy in front of it may limit the size of uploads.';
    if (retryable) advice = 'It may be restarting: try again shortly.';
    const message = `${name} answered with HTTP ${status}. ${advice}`;
    return new SaywireError('connection_failed', message, { retryable, retryAfterMs });
  }
}
