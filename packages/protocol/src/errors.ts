import { z } from 'zod';

/** Each code with the HTTP status that carries it, and whether the same request may succeed later. */
export const ERROR_CODES = {
  bad_message: { status: 400, retryable: false },
  not_started: { status: 400, retryable: false },
  unknown_language: { status: 400, retryable: false },
  unsupported_format: { status: 400, retryable: false },
  unsupported_option: { status: 400, retryable: false },
  unauthorized: { status: 401, retryable: false },
  forbidden: { status: 403, retryable: false },
  forbidden_origin: { status: 403, retryable: false },
  forbidden_provider: { status: 403, retryable: false },
  not_found: { status: 404, retryable: false },
  unknown_model: { status: 404, retryable: false },
  conflict: { status: 409, retryable: false },
  frame_too_large: { status: 413, retryable: false },
  limit_exceeded: { status: 413, retryable: false },
  voiceprint_mismatch: { status: 400, retryable: false },
  bad_audio: { status: 422, retryable: false },
  quota_exceeded: { status: 429, retryable: false },
  too_many_streams: { status: 429, retryable: true },
  rate_limited: { status: 429, retryable: true },
  cancelled: { status: 499, retryable: false },
  bad_database: { status: 500, retryable: false },
  bad_settings: { status: 500, retryable: false },
  bad_model: { status: 500, retryable: false },
  device_unavailable: { status: 500, retryable: false },
  microphone_unavailable: { status: 500, retryable: false },
  insertion_failed: { status: 500, retryable: false },
  recognition_failed: { status: 500, retryable: false },
  internal: { status: 500, retryable: false },
  provider_refused: { status: 502, retryable: false },
  provider_failed: { status: 502, retryable: true },
  download_failed: { status: 502, retryable: true },
  connection_failed: { status: 502, retryable: true },
  worker_failed: { status: 503, retryable: true },
  not_ready: { status: 503, retryable: true },
  overloaded: { status: 503, retryable: true },
  shutting_down: { status: 503, retryable: true },
  timeout: { status: 504, retryable: true },
} as const satisfies Record<string, { status: number; retryable: boolean }>;

export type ErrorCode = keyof typeof ERROR_CODES;

/** `code` is any string on the wire, so that an older client can report what a newer server says. */
export const wireErrorSchema = z.object({
  code: z.string(),
  message: z.string(),
  retryable: z.boolean(),
  retryAfterMs: z.number().nonnegative().optional(),
  requestId: z.string().optional(),
});
export type WireError = z.infer<typeof wireErrorSchema>;

export interface SaywireErrorOptions {
  cause?: unknown;
  retryable?: boolean;
  retryAfterMs?: number;
  requestId?: string;
}

/** A failure meant for people to read: the message names the cause and the next step. */
export class SaywireError extends Error {
  override readonly name = 'SaywireError';
  readonly retryable: boolean;
  readonly retryAfterMs: number | undefined;
  /** What to look for in the servers' logs. */
  readonly requestId: string | undefined;

  constructor(
    readonly code: ErrorCode,
    message: string,
    options: SaywireErrorOptions = {},
  ) {
    super(message, 'cause' in options ? { cause: options.cause } : undefined);
    this.retryable = options.retryable ?? ERROR_CODES[code].retryable;
    this.retryAfterMs = options.retryAfterMs;
    this.requestId = options.requestId;
  }

  get status(): number {
    return ERROR_CODES[this.code].status;
  }

  /** The same error as one request met it. This one is left alone, since a shutdown gives it to many. */
  about(requestId: string): this {
    if (requestId === this.requestId) return this;
    return Object.create(this, { requestId: { value: requestId, enumerable: true } }) as this;
  }

  toWire(): WireError {
    const { code, message, retryable, retryAfterMs, requestId } = this;
    return {
      code,
      message,
      retryable,
      ...(retryAfterMs !== undefined && { retryAfterMs }),
      ...(requestId !== undefined && { requestId }),
    };
  }

  static fromWire({ code, message, retryable, retryAfterMs, requestId }: WireError): SaywireError {
    const known = Object.hasOwn(ERROR_CODES, code) ? (code as ErrorCode) : 'internal';
    return new SaywireError(known, message, { retryable, retryAfterMs, requestId });
  }

  /** Passes our own errors through, and wraps anything else under `code`. */
  static from(error: unknown, code: ErrorCode = 'internal'): SaywireError {
    if (error instanceof SaywireError) return error;
    return new SaywireError(code, error instanceof Error ? error.message : String(error), { cause: error });
  }
}
