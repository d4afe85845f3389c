import { setMaxListeners } from 'node:events';
import { errorRate, idleCpuPercent, runStreams, summarise, wordErrors } from '@saywire/measure';
import type { Entrant } from '../entrant.js';
import type { Recording } from '../recordings.js';
import { watchMetrics } from './metrics.js';
import type { Cells, LiveCell } from './results.js';

const IDLE_SOCKETS = 50;
const HOPELESS_WAIT_MS = 3000;

/** Lets the work left over from one case end before the next begins. */
export async function settle({ program }: Entrant): Promise<void> {
  for (let tries = 0; tries < 100 && (await idleCpuPercent(program.pid, 0.2)) > 30; tries++);
}

export async function liveCell(
  entrant: Entrant,
  takes: readonly Recording[],
  streams: number,
  takesPerStream: number,
  pacedSeconds?: number,
): Promise<LiveCell> {
  const { contender, program, url, waitsForRelease } = entrant;
  await settle(entrant);
  const metricsGrowth = url ? await watchMetrics(url) : undefined;
  const realTime = streams > 1 || !waitsForRelease;
  const run = await runStreams(contender, takes, {
    streams,
    takesPerStream,
    realTime,
    pacedSeconds,
    pid: program.pid,
  });
  // Unpaced audio would otherwise look as if it had been spoken in no time.
  if (!realTime) for (const take of run.takes) take.releasedMs = 1000 * take.seconds;
  return { figures: summarise(run), takes: run.takes, metrics: await metricsGrowth?.() };
}

export async function idleSocketsCell(
  entrant: Entrant,
  takes: readonly Recording[],
  count: number,
): Promise<Cells['idle-sockets']> {
  const idle = new AbortController();
  setMaxListeners(0, idle.signal);
  try {
    const open = (): Promise<unknown> => entrant.contender.connect({ onText() {}, signal: idle.signal });
    await Promise.all(Array.from({ length: IDLE_SOCKETS }, open));
    return { ...(await liveCell(entrant, takes, 1, count)), sockets: IDLE_SOCKETS };
  } finally {
    idle.abort();
  }
}

export function isHopeless({ figures }: LiveCell): boolean {
  const { releaseToTextMs, failed, refused, takes } = figures;
  return !releaseToTextMs || releaseToTextMs.p50 > HOPELESS_WAIT_MS || 2 * (failed + refused) > takes;
}

/** The WER that `texts`, by the name of the take, would have had on a cell's takes. */
export const werOf = ({ takes }: LiveCell, texts: ReadonlyMap<string, string>): number | null =>
  errorRate(
    takes
      .filter(({ outcome }) => outcome !== 'refused')
      .map(({ name, reference, language }) => wordErrors(reference!, texts.get(name)!, language)),
  );
