import { InvalidArgumentError, type Command } from 'commander';
import { SaywireError } from '@saywire/protocol';

export const note = (text: string): void => console.error(text);

export function count(text: string): number {
  if (!/^[1-9]\d{0,2}$/.test(text)) throw new InvalidArgumentError('Give a whole number from 1 to 999.');
  return Number(text);
}

export const list = (text: string): string[] => text.split(/[\s,]+/).filter(Boolean);

export const listOf =
  <Name extends string>(names: readonly Name[]) =>
  (text: string): Name[] => {
    const unknown = list(text).find((name) => !names.includes(name as Name));
    if (unknown) throw new InvalidArgumentError(`There is no "${unknown}". Choose from ${names.join(', ')}.`);
    return list(text) as Name[];
  };

export async function runCommand(command: Command): Promise<void> {
  // Exiting, where the signal alone would kill, lets the servers and temporary files be cleared away.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(130));
  try {
    await command.parseAsync();
  } catch (error) {
    console.error(error instanceof SaywireError ? error.message : error);
    process.exit(2);
  }
}
