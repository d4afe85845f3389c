import { api, polishModeSchema } from '@saywire/protocol';
import { printTable } from '@saywire/terminal';
import { InvalidArgumentError, type Command } from 'commander';
import { withGateway, type ServerFlags } from '../account/gateway.js';
import { report, subcommand } from '../account/output.js';

function templateName(text: string): string {
  const { data, error } = polishModeSchema.safeParse(text);
  if (error) throw new InvalidArgumentError(`Check it: ${error.issues[0]!.message}`);
  return data;
}

export function defineTemplates(command: Command): void {
  subcommand(command, 'list', 'Lists your templates.').action(async (flags: ServerFlags) => {
    const result = await withGateway(flags, (client) => client.call(api.templates.list));
    report(flags, result, () =>
      printTable([['NAME', 'TEMPLATE'], ...result.templates.map(({ name, template }) => [name, template])]),
    );
  });
  subcommand(command, 'set', 'Saves a template, which becomes a mode of that name.')
    .argument('<name>', 'the name of the mode', templateName)
    .argument('<template>', 'an instruction, which may hold {text}, {selected} and {clipboard}')
    .action(async (name: string, template: string, flags: ServerFlags) => {
      const saved = await withGateway(flags, (client) =>
        client.call(api.templates.save, { params: { name }, body: { template } }),
      );
      report(flags, saved, `Saved the mode ${name}.`);
    });
  subcommand(command, 'remove', 'Removes a template.')
    .argument('<name>', 'the name of the mode', templateName)
    .action(async (name: string, flags: ServerFlags) => {
      await withGateway(flags, (client) => client.call(api.templates.remove, { params: { name } }));
      report(flags, { removed: name }, `Removed the mode ${name}.`);
    });
}
