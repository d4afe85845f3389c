/** For seconds on the wire, which are given to the millisecond, and for confidences. */
export const toThousandths = (value: number): number => Math.round(value * 1000) / 1000;

/** `1:05`, and from an hour on `1:01:05`. */
export function clockTime(seconds: number): string {
  const pad = (value: number): string => String(Math.floor(value) % 60).padStart(2, '0');
  const minutes = Math.floor(seconds / 60);
  return `${minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${pad(minutes)}`}:${pad(seconds)}`;
}
