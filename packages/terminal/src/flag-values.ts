import { InvalidArgumentError } from 'commander';

export const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    const value = /^\d+$/.test(text.trim()) ? Number(text) : NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };

export const oneOf =
  <Choice extends string>(choices: readonly Choice[]) =>
  (text: string): Choice => {
    const choice = choices.find((candidate) => candidate === text.trim().toLowerCase());
    if (choice) return choice;
    throw new InvalidArgumentError(`Choose from ${choices.join(', ')}.`);
  };

/** An empty value is most often a shell variable that was never set. */
export function nonEmpty(text: string): string {
  if (text.trim()) return text;
  throw new InvalidArgumentError('It cannot be empty.');
}

/** Items are parted by commas or line ends, so that `"$(cat list.txt)"` works. A repeated flag adds to the list. */
export const list = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text
    .split(/[,，、;\r\n]/)
    .map((item) => item.trim())
    .filter(Boolean),
];
