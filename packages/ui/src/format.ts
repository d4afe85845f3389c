import { clockTime } from '@saywire/protocol';

/** `1:05`, and from an hour on `1:01:05`. */
export const clock = (ms: number): string => clockTime(ms / 1000);

export const timeOfDay = (at: string): string => new Date(at).toLocaleTimeString([], { timeStyle: 'short' });

export function dayOf(at: string): string {
  const day = new Date(at).toDateString();
  const today = new Date();
  if (day === today.toDateString()) return 'Today';
  today.setDate(today.getDate() - 1);
  return day === today.toDateString()
    ? 'Yesterday'
    : new Date(at).toLocaleDateString([], { dateStyle: 'full' });
}

/** Groups items under `dayOf` their time, in the order given. */
export function byDay<Item>(
  items: readonly Item[],
  timeOf: (item: Item) => string,
): [day: string, items: Item[]][] {
  const days = new Map<string, Item[]>();
  for (const item of items) {
    const day = dayOf(timeOf(item));
    if (!days.get(day)?.push(item)) days.set(day, [item]);
  }
  return [...days];
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
