import type { Command } from 'commander';

/** Commander hands a mistyped subcommand to the default one, which then complains of "too many arguments". */
export function refuseUnknownSubcommands(group: Command): void {
  group.commands.forEach(refuseUnknownSubcommands);
  group.hook('preSubcommand', (_, chosen) => {
    const firstFlag = group.args.findIndex((word) => word.startsWith('-'));
    const words = firstFlag < 0 ? group.args : group.args.slice(0, firstFlag);
    const [first = ''] = words;
    if ([chosen.name(), ...chosen.aliases()].includes(first)) return;

    const expected = chosen.registeredArguments;
    if (words.length <= expected.length || expected.at(-1)?.variadic) return;
    const names = group.commands.map((command) => command.name());
    group.error(`error: unknown command '${first}'. Choose from ${names.join(', ')}.`);
  });
}
