import { CommandError, EXIT, jsonLine, nonEmpty, oneOf, terminal } from '@saywire/terminal';
import type { Command } from 'commander';
import { openDesktopSettings } from '../settings/open-settings.js';
import { terminalQuestions, UNATTENDED } from '../setup/questions.js';
import { addModeFlags, SERVER_MODES } from '../setup/switch-mode.js';
import type { Answers } from '../setup/wizard.js';

export function define(command: Command): void {
  command
    .description(
      'Set up dictation. Each flag answers one question, and "default" unsets a key, language or device.',
    )
    .option('--server-mode <mode>', 'hosted, local or byo-key', oneOf(SERVER_MODES))
    .option('--server <address>', "hosted: the server's address, or an invitation link", nonEmpty);
  addModeFlags(command)
    .option('--ollama [model]', 'local and byo-key: polish with Ollama')
    .option('--no-ollama', 'do not look for Ollama')
    .option(
      '--ollama-url <address>',
      "Ollama's address (default: OLLAMA_HOST, else 127.0.0.1:11434)",
      nonEmpty,
    )
    .option('--key <key>', 'the key or chord to dictate with', nonEmpty)
    .option('--gesture <gesture>', 'hold, toggle or both', oneOf(['hold', 'toggle', 'both']))
    .option('--language <code>', 'the spoken language', nonEmpty)
    .option('--device <name>', "part of the microphone's name", nonEmpty)
    .option('--history', 'keep the text of past takes')
    .option('--no-history', 'keep none')
    .option('--service', 'start dictation now and at each login, under systemd')
    .option('--no-service', 'do not offer that')
    .option('-y, --yes', 'ask nothing, and leave what no flag names as it is')
    .option('--json', 'as --yes, and print the settings as one line of JSON')
    .action(setUp);
}

async function setUp({ yes, json, ...answers }: Answers & { yes?: boolean; json?: boolean }): Promise<void> {
  const asks = !yes && !json && !answers.withKey;
  if (asks && !(process.stdin.isTTY && process.stdout.isTTY)) {
    throw new CommandError(
      EXIT.usage,
      'There is no terminal to ask on. Give the answers as flags, and add --yes.',
    );
  }
  const { runWizard } = await import('../setup/wizard.js');
  const { service } = await runWizard(answers, asks ? await terminalQuestions() : UNATTENDED);
  const files = openDesktopSettings();
  if (json)
    return terminal.print(
      jsonLine({ file: files.file.path, settings: (await files.load()).values, service }),
    );
  const next = service ? 'Dictation is starting' : 'Start with "saywire dictate"';
  terminal.print(`Saved in ${files.file.path}.\n${next}. "saywire doctor" tries each part.\n`);
}
