import { destination, levels, pino, stdTimeFunctions, type Logger } from 'pino';

export type { Logger };

export interface LoggerOptions {
  name: string;
  /** A pino level, or `silent`. Defaults to SAYWIRE_LOG_LEVEL, then `info`. */
  level?: string;
  /** Takes the lines in place of standard error. */
  stream?: { write(line: string): void };
}

/** A second line of defence: callers are not to log these at all. */
const SECRET_FIELDS = ['authorization', 'cookie', 'apiKey', 'token', 'password', 'secret'];

/** Logs JSON lines to standard error, which leaves standard output to results. */
export function createLogger({ name, level = process.env.SAYWIRE_LOG_LEVEL, stream }: LoggerOptions): Logger {
  const wanted = level?.trim().toLowerCase() || 'info';
  const choices = [...Object.keys(levels.values), 'silent'];
  const known = choices.includes(wanted);
  const logger = pino(
    {
      name,
      level: known ? wanted : 'info',
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      redact: SECRET_FIELDS.flatMap((field) => [field, `*.${field}`, `*.headers.${field}`]),
    },
    stream ?? destination({ fd: 2, sync: true }),
  );
  if (!known)
    logger.warn(`Log level "${wanted}" is unknown, so info is used. Choose from ${choices.join(', ')}.`);
  return logger;
}

/**
 * For `.catch` on work that nobody waits for. It logs where the error came from and not its message, which may
 * quote a user's words.
 */
export const logFailure =
  (logger: Pick<Logger, 'error'>, what: string) =>
  (error: unknown): void => {
    const { name, code, stack } = Object(error) as Partial<NodeJS.ErrnoException>;
    logger.error({ error: name, code, at: stack?.match(/^ +at .*/gm) }, `${what} failed`);
  };
