import { EXIT, jsonLine, oneOf, printableLine, terminal } from '@saywire/terminal';
import type { Command } from 'commander';
import { examine, PARTS, type Finding, type Part } from '../doctor/examine.js';

const EXIT_BY_PART: Partial<Record<Finding['part'], number>> = {
  settings: EXIT.usage,
  microphone: EXIT.microphone,
  server: EXIT.server,
  polish: EXIT.server,
};

function describeFinding({ part, name, ok, required, detail, fix }: Finding): string {
  const verdict = ok ? 'ok' : required ? 'FAIL' : 'warn';
  const subject = name.toLowerCase().startsWith(part) ? '' : `${name}: `;
  const line = printableLine(`${verdict.padEnd(6)}${part.padEnd(12)}${subject}${detail}`);
  return ok || !fix ? `${line}\n` : `${line}\n${' '.repeat(18)}Fix: ${printableLine(fix)}\n`;
}

export function define(command: Command): void {
  command
    .description(
      "Try each part of dictation, and say how to fix what fails. The exit code is the first failure's.",
    )
    .argument('[parts...]', `only these, of ${PARTS.join(', ')}`, (text, earlier: Part[] = []) => [
      ...earlier,
      oneOf(PARTS)(text),
    ])
    .option('--no-press', 'do not wait for a press of the key')
    .option('--json', 'as --no-press, and print the findings as one line of JSON')
    .action(async (named: Part[], { press, json }: { press: boolean; json?: boolean }) => {
      const parts = named.length > 0 ? [...new Set(named)] : PARTS;
      const checks: Finding[] = [];
      for await (const finding of examine(parts, press && !json && terminal.showsStatus)) {
        checks.push(finding);
        if (!json) terminal.print(describeFinding(finding));
      }
      const failed = checks.find(({ ok, required }) => required && !ok);
      if (json) terminal.print(jsonLine({ ok: !failed, checks }));
      if (failed) process.exitCode = EXIT_BY_PART[failed.part] ?? EXIT.internal;
    });
}
