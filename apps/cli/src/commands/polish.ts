import { polishRequestSchema, validate } from '@saywire/protocol';
import { decodeText } from '@saywire/system';
import { CommandError, EXIT, nonEmpty, printTable, terminal } from '@saywire/terminal';
import { readBytes } from '@saywire/terminal/read-input';
import type { Command } from 'commander';
import { withGateway, type ServerFlags } from '../account/gateway.js';
import { addCommonFlags, report, subcommand } from '../account/output.js';
import {
  addPolishInputFlags,
  fallbackNote,
  MODE_HELP,
  toPolishInputs,
  type PolishFlags,
} from '../polish/flags.js';
import { setUpOllama } from '../polish/set-up.js';
import { defineTemplates } from '../polish/template-commands.js';

interface TextFlags extends PolishFlags, ServerFlags {
  mode?: string;
  language?: string;
  clipboard?: string;
}

export function define(command: Command): void {
  command
    .description('Cleans up, tidies, translates, composes or rewrites text.')
    .enablePositionalOptions()
    .argument('[text...]', 'the words (default: standard input)')
    .option('-m, --mode <mode>', `${MODE_HELP} (default: light if there is an LLM, else clean)`, nonEmpty)
    .option('-l, --language <code>', 'the language of the text')
    .option('--clipboard <text>', "the text for a template's {clipboard}");
  addCommonFlags(addPolishInputFlags(command)).action(polish);

  subcommand(command, 'modes', 'Lists the modes, and which of them you can use.').action(
    async (flags: ServerFlags) => {
      const modes = await withGateway(flags, (client) => client.polishModes());
      const rows = modes.map(({ name, kind, available }) => [name, kind, available ? 'yes' : 'needs an LLM']);
      report(flags, { modes }, () => printTable([['MODE', 'KIND', 'AVAILABLE'], ...rows]));
    },
  );
  defineTemplates(addCommonFlags(command.command('templates').description('Manages modes of your own.')));
  command
    .command('setup')
    .description("Looks for a local Ollama, and offers to use it for this machine's gateway.")
    .option('--url <address>', "Ollama's address (default: OLLAMA_HOST, else 127.0.0.1:11434)", nonEmpty)
    .option('--model <name>', 'one of its models (default: the largest quick one)', nonEmpty)
    .option('-y, --yes', 'accept without asking')
    .action(setUpOllama);
}

async function readText(words: string[]): Promise<string> {
  if (words.length > 0 && words[0] !== '-') return words.join(' ');
  if (process.stdin.isTTY) throw new CommandError(EXIT.usage, 'Give the text as arguments, or pipe it in.');
  return decodeText(await readBytes('Standard input', process.stdin))
    .replace(/\r\n?/g, '\n')
    .trim();
}

async function polish(words: string[], flags: TextFlags): Promise<void> {
  const text = await readText(words);
  const result = await withGateway(flags, async (client) => {
    const hasLlm = async (): Promise<boolean> =>
      (await client.polishModes()).some((mode) => mode.name === 'light' && mode.available);
    const mode = flags.mode ?? (flags.translateTo ? 'translate' : (await hasLlm()) ? 'light' : 'clean');
    const { language, clipboard } = flags;
    return client.polish(
      validate(polishRequestSchema, { text, mode, language, clipboard, ...toPolishInputs(flags) }),
    );
  });
  report(flags, result, result.text);
  const note = fallbackNote(result);
  if (note && !flags.json) terminal.complain(note);
}
