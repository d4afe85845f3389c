// Cases that hold one of our servers against another. The two take turns, and swap places each round, so that a
// drift in the machine's speed falls on both.
import { dictate, errorRate, sum, summarise, wordErrors, type LiveFigures } from '@saywire/measure';
import type { Entrant } from '../entrant.js';
import { joinRecordings, type Recording } from '../recordings.js';
import { liveCell, settle } from './live-cases.js';
import { secondsOf } from './material.js';
import type { GatewayCell, LiveCell, ReleaseCell, ReleaseSide } from './results.js';

type Pair<Side> = [Side, Side];

/** Few enough that waits measure the path and not a queue. */
const GATEWAY = { streams: 2, rounds: 4 };
const RELEASE = { streams: 4, rounds: 2 };

async function inTurns<Part, Result>(
  entrants: Pair<Entrant>,
  parts: readonly Part[],
  measure: (entrant: Entrant, part: Part) => Promise<Result>,
): Promise<Pair<Result[]>> {
  const results: Pair<Result[]> = [[], []];
  for (const [round, part] of parts.entries()) {
    for (const side of round % 2 ? [1, 0] : [0, 1]) results[side]!.push(await measure(entrants[side]!, part));
  }
  return results;
}

async function dictateInTurns(
  entrants: Pair<Entrant>,
  takes: readonly Recording[],
  count: number,
  { streams, rounds: mostRounds }: typeof GATEWAY,
): Promise<Pair<LiveCell[]>> {
  const rounds = Math.min(mostRounds, Math.ceil(count / streams));
  const perStream = Math.ceil(count / streams / rounds);
  const perRound = streams * perStream;
  const parts = Array.from({ length: rounds }, (_, round) =>
    Array.from({ length: perRound }, (_, index) => takes[(round * perRound + index) % takes.length]!),
  );
  // Earlier cases have warmed only one of the two.
  for (const { contender } of entrants) {
    for (const take of parts.flat()) await dictate(contender, take, { realTime: false });
  }
  return inTurns(entrants, parts, (entrant, part) => liveCell(entrant, part, streams, perStream));
}

function pooled(cells: LiveCell[]): LiveFigures {
  const takes = cells.flatMap((cell) => cell.takes);
  const cpu = sum(cells.map(({ figures }) => figures.cpuSecondsPerAudioSecond!)) / cells.length;
  return {
    ...summarise({ streams: cells[0]!.figures.streams, takes, audioSeconds: 0, resources: null }),
    cpuSecondsPerAudioSecond: cpu,
  };
}

/** The same takes through `saywire serve` and to an STT server alone. */
export async function gatewayCell(
  entrants: Pair<Entrant>,
  takes: readonly Recording[],
  count: number,
): Promise<GatewayCell> {
  const [through, alone] = await dictateInTurns(entrants, takes, count, GATEWAY);
  return { through: pooled(through), alone: pooled(alone) };
}

/** The same takes, and `clips` joined into two files, to this checkout and to an earlier release. */
export async function releaseCell(
  entrants: Pair<Entrant>,
  takes: readonly Recording[],
  count: number,
  clips: readonly Recording[],
): Promise<ReleaseCell> {
  const live = await dictateInTurns(entrants, takes, count, RELEASE);
  const half = Math.ceil(clips.length / 2);
  const halves = [clips.slice(0, half), clips.slice(half)].filter(({ length }) => length > 0);
  const files = halves.map((parts) => joinRecordings(parts));
  for (const entrant of entrants) await entrant.transcribeFile!(takes[0]!);
  const uploads = await inTurns(entrants, files, async (entrant, file) => {
    await settle(entrant);
    const startedMs = performance.now();
    const text = await entrant.transcribeFile!(file);
    return { seconds: (performance.now() - startedMs) / 1000, errors: wordErrors(file.reference, text) };
  });
  const side = (index: 0 | 1): ReleaseSide => {
    const inFiles = uploads[index].map(({ errors }) => errors);
    const inTakes = live[index].flatMap((cell) =>
      cell.takes.map(({ reference, text }) => wordErrors(reference!, text)),
    );
    const timesRealTime = sum(files.map(secondsOf)) / sum(uploads[index].map(({ seconds }) => seconds));
    return {
      live: pooled(live[index]),
      file: { timesRealTime, werPercent: errorRate(inFiles) },
      werPercent: errorRate([...inFiles, ...inTakes]),
    };
  };
  return { ours: side(0), released: side(1) };
}
