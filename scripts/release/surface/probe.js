// probe.js PROGRAM commands, or probe.js PROGRAM settings ARGUMENTS...
// Prints what a program declares. Its help leaves out aliases and hidden flags, and takes a process for each command,
// so the program is started here instead, and halted where it would read its arguments or its settings.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { schemaFacts } from './schema-facts.js';

const [program, topic, ...rest] = process.argv.slice(2);
const require = createRequire(program);

/** Starts the program, and gives the first object on which it calls `method`. That call never returns. */
function haltAt(Class, method, args) {
  process.argv = [process.execPath, program, ...args];
  return new Promise((resolve, reject) => {
    Class.prototype[method] = function () {
      resolve(this);
      return new Promise(() => {});
    };
    import(`${pathToFileURL(program)}?${args.join('+')}`).catch(reject);
  });
}

function commandFacts(command, parents) {
  const flags = command.options.flatMap(({ short, long, required, optional, argChoices = [] }) => [
    ...[short, long].filter(Boolean).map((flag) => flag + (required ? ' <>' : optional ? ' []' : '')),
    ...argChoices.map((choice) => `${long}=${choice}`),
  ]);
  const operands = command.registeredArguments.flatMap(({ required, variadic, argChoices = [] }, index) => [
    `argument ${index + 1}${required ? '' : '?'}`,
    ...(variadic ? ['more arguments'] : []),
    ...argChoices.map((choice) => `argument ${index + 1}=${choice}`),
  ]);
  return [command.name(), ...command.aliases()].flatMap((name) => [
    [[...parents, name].join(' '), [...flags, ...operands]],
    ...command.commands.flatMap((child) => commandFacts(child, [...parents, name])),
  ]);
}

const topics = {
  async commands() {
    const { Command } = require('commander');
    const facts = [];
    // A command is defined only when it is the one asked for.
    for (const entry of (await haltAt(Command, 'parseAsync', ['--help'])).commands) {
      const { commands } = await haltAt(Command, 'parseAsync', [entry.name()]);
      facts.push(
        ...commandFacts(
          commands.find((command) => command.name() === entry.name()),
          [],
        ),
      );
    }
    return facts;
  },
  async settings() {
    const { Settings } = await import(pathToFileURL(require.resolve('@saywire/settings')).href);
    const settings = await haltAt(Settings, 'load', rest);
    return settings
      .keys()
      .map(({ path, variable }) => [
        path.join('.'),
        [variable, ...schemaFacts(settings.shapeOfKey(path), 'input')],
      ]);
  },
};

process.stdout.write(JSON.stringify(Object.fromEntries(await topics[topic]())), () => process.exit());
