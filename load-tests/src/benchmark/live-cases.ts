import { setMaxListeners } from 'node:events';
import {
  firstSoundSample,
  idleCpuPercent,
  runStreams,
  summarise,
  type DictateOptions,
  type TakeResult,
} from '@saywire/measure';
import { samplesToSeconds } from '@saywire/protocol';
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

/** The silence before the first word is no part of the wait for the first text. */
export function fromFirstSound(take: TakeResult, { pcm }: Pick<Recording, 'pcm'>): TakeResult {
  const silenceMs = 1000 * samplesToSeconds(firstSoundSample(pcm));
  const partials = take.partials.map(({ atMs, text }) => ({ atMs: atMs - silenceMs, text }));
  return { ...take, partials, releasedMs: take.releasedMs - silenceMs };
}

export async function liveCell(
  entrant: Entrant,
  takes: readonly Recording[],
  streams: number,
  takesPerStream: number,
  pace?: Pick<DictateOptions, 'pacedSeconds' | 'headSpeed'>,
): Promise<LiveCell> {
  const { contender, program, url, waitsForRelease } = entrant;
  await settle(entrant);
  const metricsGrowth = url ? await watchMetrics(url) : undefined;
  const realTime = streams > 1 || !waitsForRelease;
  const run = await runStreams(contender, takes, {
    streams,
    takesPerStream,
    realTime,
    ...pace,
    pid: program.pid,
  });
  // Unpaced audio would otherwise look as if it had been spoken in no time.
  if (!realTime) for (const take of run.takes) take.releasedMs = 1000 * take.seconds;
  run.takes = run.takes.map((take, index) => fromFirstSound(take, takes[index % takes.length]!));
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
