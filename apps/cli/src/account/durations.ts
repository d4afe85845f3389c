import { InvalidArgumentError } from 'commander';

const UNITS = { y: 365 * 86_400, w: 7 * 86_400, d: 86_400, h: 3600, m: 60, s: 1 };
const DURATION =
  /^(\d+(?:\.\d+)?) ?(y(?:ears?)?|w(?:eeks?)?|d(?:ays?)?|h(?:ours?)?|m(?:in(?:ute)?s?)?|s(?:ec(?:ond)?s?)?)$/;

/** `90m`, `1.5h` or `30 days`, in seconds. A bare number is refused, since its unit would be a guess. */
export function duration(text: string): number {
  const written = text.trim().toLowerCase();
  if (written === '0') return 0;
  const [, amount, unit] = DURATION.exec(written) ?? [];
  if (!unit) throw new InvalidArgumentError('Give a number with a unit (s, m, h, d, w or y), such as 30d.');
  return Math.round(Number(amount) * UNITS[unit[0] as keyof typeof UNITS]);
}

export function shownDuration(seconds: number): string {
  const unit = (['h', 'm', 's'] as const).find((each) => seconds % UNITS[each] === 0)!;
  return `${seconds / UNITS[unit]}${unit}`;
}
