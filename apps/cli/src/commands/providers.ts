import type { ProviderHealth } from '@saywire/protocol';
import { jsonLine, nonEmpty, oneOf, printTable, terminal } from '@saywire/terminal';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { addProvider, SERVICES } from '../providers/add.js';
import { readHealth } from '../providers/health.js';
import { listProviders, type Provider } from '../providers/list.js';
import { removeProvider } from '../providers/remove.js';
import { loadSettings } from '../settings/load-settings.js';
import { isVariableName, masked } from '../settings/secrets.js';

function variableName(text: string): string {
  if (isVariableName(text)) return text;
  throw new InvalidArgumentError("Give a variable's name in capitals, not the key itself.");
}

export function define(command: Command): void {
  command.description("Lists and changes the speech back ends and LLM endpoints in this machine's settings.");
  command
    .command('list', { isDefault: true })
    .description('show each one with its order, its key and, while a gateway runs here, its health')
    .option('--check', 'send a few fixed words to each LLM endpoint first')
    .option('--json', 'print one line of JSON')
    .action(printProviders);
  command
    .command('add')
    .description('add or change one, and ask for its key if that is missing')
    .argument(
      '<name>',
      "a cloud provider (deepgram), an LLM service (ollama), or an STT server's address",
      nonEmpty,
    )
    .option('--llm', 'for polish, where the name is a speech provider too (groq, openai)')
    .option(
      '--service <service>',
      `for an LLM under a name of your own: ${SERVICES.join(', ')}`,
      oneOf(SERVICES),
    )
    .option('-m, --model <name>', "the provider's model", nonEmpty)
    .option('--url <url>', 'its address, if not the usual one', nonEmpty)
    .option('--key-env <variable>', 'the variable that holds its key, if not the usual one', variableName)
    .option('--key-stdin', 'read its key from standard input, and store it in secrets.env')
    .option('--first', 'try it before the other speech back ends')
    .action(addProvider);
  command
    .command('remove')
    .description('stop using one')
    .argument('<name>')
    .option('--llm', 'the LLM endpoint of that name')
    .addOption(new Option('--speech', 'the speech back end of that name').conflicts('llm'))
    .action(removeProvider);
}

function healthOf(
  { name, kind, configured }: Provider,
  running: ProviderHealth[] | undefined,
): { health: string | null; problem?: string | undefined } {
  const found = running?.find((each) => each.name === name && (each.kind === 'llm') === (kind === 'llm'));
  if (running && (found !== undefined) !== configured) return { health: 'needs a restart' };
  return { health: found?.state ?? null, problem: found?.problem };
}

async function printProviders({ json, check }: { json?: boolean; check?: boolean }): Promise<void> {
  const [settings, running] = await Promise.all([loadSettings(), readHealth({ check })]);
  const providers = masked(listProviders(settings)).map((provider) => ({
    ...provider,
    ...healthOf(provider, running),
  }));
  if (json) return terminal.print(jsonLine({ providers }));
  printTable([
    ['NAME', 'FOR', 'ORDER', 'MODEL', 'KEY', 'HEALTH', 'ADDRESS'],
    ...providers.map(({ name, kind, configured, order, model, key, health, url }) => [
      name,
      kind === 'llm' ? 'polish' : 'speech',
      String(order ?? 'off'),
      model ?? '-',
      key ? `${key.variable} ${key.present ? 'set' : 'missing'}` : '-',
      health ?? '-',
      configured ? (url ?? 'this machine') : '',
    ]),
  ]);
  for (const { name, problem } of providers) if (problem) terminal.tell(`${name}: ${problem}`);
  if (providers.some(({ health }) => health === 'untried')) terminal.tell('Add --check to try each LLM now.');
  if (!running) terminal.tell('Health is shown while a gateway runs on this machine.');
  if (!providers.some(({ kind }) => kind === 'llm')) {
    terminal.tell('There is no LLM for polish yet. Add one: saywire providers add ollama --model NAME');
  }
}
