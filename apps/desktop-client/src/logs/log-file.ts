import { appendFileSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { createLogger, type Logger } from '@saywire/system';
import { logEntrySchema, type LogEntry } from './schemas.js';

const MAX_FILE_BYTES = 1_000_000;
const OLD_FILES = 3;

/** `age` 1 to 3 are the older files. */
export const logFile = (desktopFolder: string, age = 0): string =>
  join(desktopFolder, 'logs', age ? `desktop.${age}.log` : 'desktop.log');

const sizeOf = (file: string): number => statSync(file, { throwIfNoEntry: false })?.size ?? 0;

/** A take writes one line, so each is simply appended: no thread, timer or open file outlives it. */
export function openLog(
  desktopFolder: string,
  { level, maxFileBytes = MAX_FILE_BYTES }: { level?: string; maxFileBytes?: number } = {},
): Logger {
  const file = logFile(desktopFolder);
  const write = (line: string): void => {
    try {
      mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
      if (sizeOf(file) + Buffer.byteLength(line) > maxFileBytes) {
        for (let age = OLD_FILES; age > 0; age--) {
          const younger = logFile(desktopFolder, age - 1);
          if (sizeOf(younger) > 0) renameSync(younger, logFile(desktopFolder, age));
        }
      }
      appendFileSync(file, line, { mode: 0o600 });
    } catch {
      // A full disk must not stop dictation.
    }
  };
  return createLogger({ name: 'desktop', level, stream: { write } });
}

function parseLine(line: string): LogEntry[] {
  try {
    return [logEntrySchema.parse(JSON.parse(line))];
  } catch {
    return [];
  }
}

/** The last `limit` entries, oldest first. */
export async function readLog(desktopFolder: string, limit: number): Promise<LogEntry[]> {
  let entries: LogEntry[] = [];
  for (let age = 0; age <= OLD_FILES && entries.length < limit; age++) {
    const text = await readFile(logFile(desktopFolder, age), 'utf8').catch(() => '');
    entries = [...text.split('\n').filter(Boolean).flatMap(parseLine), ...entries];
  }
  return entries.slice(Math.max(0, entries.length - limit));
}
