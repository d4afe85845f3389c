/** The series in Prometheus text that only ever grow, by name and labels. */
export function parseTotals(text: string): Map<string, number> {
  const series = text.matchAll(/^(saywire_\w+_(?:sum|count|total)(?:\{.*\})?) (\S+)$/gm);
  return new Map([...series].map(([, name, value]) => [name!, Number(value)]));
}

const readTotals = async (url: string): Promise<Map<string, number>> =>
  parseTotals(await (await fetch(`${url}/metrics`)).text());

/** Gives a function that tells how much each series has grown since. */
export async function watchMetrics(url: string): Promise<() => Promise<Record<string, number>>> {
  const before = await readTotals(url);
  return async () => {
    const grown = [...(await readTotals(url))].map(
      ([name, now]) => [name, now - (before.get(name) ?? 0)] as const,
    );
    return Object.fromEntries(grown.filter(([, growth]) => growth > 0));
  };
}

export interface Timing {
  name: string;
  count: number;
  meanMs: number;
}

/** Every histogram of seconds as a count and a mean. */
export function timings(metrics: Record<string, number>): Timing[] {
  return Object.entries(metrics).flatMap(([series, seconds]) => {
    const count = metrics[series.replace('_seconds_sum', '_seconds_count')];
    if (!series.includes('_seconds_sum') || !count) return [];
    const name = series
      .replace(/^saywire_stt_|_seconds_sum|\w+="|["}]/g, '')
      .replace('{', ': ')
      .replaceAll(',', ', ');
    return { name, count, meanMs: (1000 * seconds) / count };
  });
}
