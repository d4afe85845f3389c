import {
  abortOnAny,
  jsonLine,
  printableLine,
  terminal,
  watchInterruption,
  whenAborted,
  wholeNumber,
} from '@saywire/terminal';
import type { Command } from 'commander';
import { followLog } from '../logs/follow-log.js';
import { logFile, readLog } from '../logs/log-file.js';
import { logEntrySchema, type LogEntry } from '../logs/schemas.js';
import { desktopFolder } from '../platform/desktop-folder.js';

const SAME_IN_EVERY_ENTRY = ['name', 'pid', 'hostname'];

function describeEntry({ time, level, msg, ...fields }: LogEntry): string {
  const details = Object.entries(fields)
    .filter(([name]) => !SAME_IN_EVERY_ENTRY.includes(name))
    .map(([name, value]) => ` ${name}=${JSON.stringify(value)}`);
  return `${printableLine(`${time} ${level.toUpperCase().padEnd(5)} ${msg}${details.join('')}`)}\n`;
}

export function define(command: Command): void {
  command
    .description("Show the desktop client's log. It holds none of your words.")
    .option('-n, --lines <n>', 'how many of the last entries', wholeNumber(0, 100_000), 50)
    .option('-f, --follow', 'go on showing new entries, until Ctrl-C')
    .option('--path', "print only the file's path")
    .option('--json', 'print each entry as a line of JSON')
    .action(showLog);
}

async function showLog(flags: {
  lines: number;
  follow?: boolean;
  path?: boolean;
  json?: boolean;
}): Promise<void> {
  const folder = desktopFolder();
  if (flags.path) return terminal.print(`${logFile(folder)}\n`);
  const show = (entry: LogEntry): void => terminal.print(flags.json ? jsonLine(entry) : describeEntry(entry));
  const entries = await readLog(folder, flags.lines);
  if (!flags.follow) {
    entries.forEach(show);
    if (entries.length === 0 && flags.lines > 0)
      terminal.tell('The log is empty. "saywire dictate" writes it.');
    return;
  }
  const ended = abortOnAny(watchInterruption(), terminal.outputClosed).signal;
  const stop = followLog(logFile(folder), (line) => {
    try {
      show(logEntrySchema.parse(JSON.parse(line)));
    } catch {
      // A line that a full disk cut short.
    }
  });
  entries.forEach(show);
  await whenAborted(ended);
  stop();
}
