import { Command, CommanderError } from 'commander';
import { EXIT, EXIT_CODE_HELP, exitCodeFor, messageFor } from './exit-codes.js';
import { refuseUnknownSubcommands } from './subcommands.js';
import { terminal } from './terminal.js';

export interface CommandEntry {
  name: string;
  summary: string;
  /** `define` adds the command's arguments, options and action. */
  load: () => Promise<{ define: (command: Command) => void }>;
}

interface Program {
  name: string;
  description: string;
  version: string;
  /** Only the one that was asked for is loaded, so that none starts slower because another exists. */
  commands: CommandEntry[];
  defaultCommand: string;
}

const OWN_FLAGS = ['-h', '--help', '-V', '--version'];

/** Commander's own default command would also take a mistyped name, and so lose its "did you mean". */
function withCommand(args: string[], defaultCommand: string): string[] {
  const [first, ...rest] = args;
  // Its help command looks only one level down.
  if (first === 'help' && rest.length > 1) return [...rest, '--help'];
  return first === undefined || (first.startsWith('-') && !OWN_FLAGS.includes(first))
    ? [defaultCommand, ...args]
    : args;
}

async function runCommand(program: Program, args: string[]): Promise<void> {
  const root = new Command(program.name)
    .description(program.description)
    .version(program.version)
    .enablePositionalOptions()
    .showHelpAfterError('Add --help to see the choices.')
    .addHelpText('afterAll', `\n${EXIT_CODE_HELP}`)
    .exitOverride();

  const wanted = args[0] === 'help' ? args[1] : args[0];
  for (const { name, summary, load } of program.commands) {
    const command = root.command(name).summary(summary);
    if (name === wanted) (await load()).define(command);
  }
  refuseUnknownSubcommands(root);
  await root.parseAsync(args, { from: 'user' });
}

/** Runs the command that this process was given, and exits with its code. */
export async function runProgram(program: Program): Promise<never> {
  try {
    await runCommand(program, withCommand(process.argv.slice(2), program.defaultCommand));
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.usage;
    } else {
      terminal.complain(messageFor(error));
      process.exitCode = exitCodeFor(error);
    }
  }

  const writeError = await terminal.close();
  if (writeError) {
    terminal.complain(`The output could not be written (${writeError.code}). Check where it is sent.`);
    process.exitCode = EXIT.file;
  }
  // An idle standard input or a socket that is closing must not hold up a command that has finished.
  process.exit();
}
