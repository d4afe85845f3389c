import type { Retention } from '@saywire/protocol';

export const count = (amount: number): string => amount.toLocaleString([], { maximumFractionDigits: 1 });

export const counted = (amount: number, noun: string): string =>
  `${count(amount)} ${noun}${amount === 1 ? '' : 's'}`;

/** `40 s`, `12 min`, `3 h 5 min` or `54.2 h`. */
export function duration(seconds: number): string {
  if (seconds === 0) return '0 min';
  if (seconds < 59) return `${Math.ceil(seconds)} s`;
  const minutes = Math.round(seconds / 60);
  if (minutes >= 600) return `${count(minutes / 60)} h`;
  const hours = Math.floor(minutes / 60);
  return [hours && `${count(hours)} h`, minutes % 60 && `${minutes % 60} min`].filter(Boolean).join(' ');
}

export const date = (at: string): string => new Date(at).toLocaleDateString([], { dateStyle: 'medium' });

export const dateAndTime = (at: string): string =>
  new Date(at).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });

/** The facts that there are, on one line. */
export const facts = (...all: (string | false | null | undefined)[]): string =>
  all.filter(Boolean).join(' · ');

export function keptFor({ days, longestDays = Infinity }: Retention): string {
  const limit = Math.min(days ?? Infinity, longestDays);
  return limit === Infinity ? 'Kept with no time limit' : `Deleted after ${counted(limit, 'day')}`;
}
