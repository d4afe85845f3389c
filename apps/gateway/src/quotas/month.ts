/** A calendar month in UTC. */
export interface Month {
  /** YYYY-MM. */
  name: string;
  endsAtMs: number;
}

export function monthOf(nowMs: number): Month {
  const now = new Date(nowMs);
  return {
    name: now.toISOString().slice(0, 7),
    endsAtMs: Date.UTC(now.getUTCFullYear(), now.getUTCMonth() + 1),
  };
}

export const resetsOn = ({ endsAtMs }: Month): string =>
  `It resets on ${new Date(endsAtMs).toISOString().slice(0, 10)} at 00:00 UTC.`;
