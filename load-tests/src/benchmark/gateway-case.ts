import { dictate, summarise, type LiveFigures } from '@saywire/measure';
import type { Entrant } from '../entrant.js';
import type { Recording } from '../recordings.js';
import { liveCell } from './live-cases.js';
import type { GatewayCell, LiveCell } from './results.js';

/** Few enough that waits measure the path and not a queue. */
const STREAMS = 2;
const ROUNDS = 4;

function pooled(cells: LiveCell[]): LiveFigures {
  const takes = cells.flatMap((cell) => cell.takes);
  const cpu = cells.reduce((sum, { figures }) => sum + figures.cpuSecondsPerAudioSecond!, 0) / cells.length;
  return {
    ...summarise({ streams: STREAMS, takes, audioSeconds: 0, resources: null }),
    cpuSecondsPerAudioSecond: cpu,
  };
}

/**
 * The same takes through `saywire serve` and to an STT server alone. The two take turns, and swap places each
 * round, so that a drift in the machine's speed falls on both.
 */
export async function gatewayCell(
  through: Entrant,
  startAlone: () => Promise<Entrant>,
  takes: readonly Recording[],
  count: number,
): Promise<GatewayCell> {
  const alone = await startAlone();
  try {
    const rounds = Math.min(ROUNDS, Math.ceil(count / STREAMS));
    const perStream = Math.ceil(count / STREAMS / rounds);
    const sides = [through, alone].map((entrant) => ({ entrant, cells: [] as LiveCell[] }));
    const ofRound = (round: number): Recording[] =>
      Array.from(
        { length: STREAMS * perStream },
        (_, index) => takes[(round * STREAMS * perStream + index) % takes.length]!,
      );
    // Earlier cases have warmed only one of the two.
    for (const { entrant } of sides) {
      for (let round = 0; round < rounds; round++) {
        for (const take of ofRound(round)) await dictate(entrant.contender, take, { realTime: false });
      }
    }
    for (let round = 0; round < rounds; round++) {
      for (const { entrant, cells } of round % 2 ? sides.toReversed() : sides) {
        cells.push(await liveCell(entrant, ofRound(round), STREAMS, perStream));
      }
    }
    return { through: pooled(sides[0]!.cells), alone: pooled(sides[1]!.cells) };
  } finally {
    await alone.program.stop();
  }
}
