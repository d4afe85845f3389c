import { dictate, formatSpread, idleCpuPercent } from '@saywire/measure';
import { SaywireError } from '@saywire/protocol';
import { note } from '../command-line.js';
import type { Entrant } from '../entrant.js';
import { startSaywire } from '../saywire.js';
import { fileCell } from './file-cases.js';
import { gatewayCell } from './gateway-case.js';
import { idleSocketsCell, isHopeless, liveCell, settle, werOf } from './live-cases.js';
import { secondsOf, type Material } from './material.js';
import { churnCell, longStreamCell, memoryMb, weighed } from './memory-cases.js';
import { CASES, CONTENDERS, type CaseName, type Entry } from './plan.js';
import { entryName, type Cells, type EntryResults, type LiveCell } from './results.js';

export interface RunContext {
  material: Material;
  serveArgs: readonly string[];
  full: boolean;
  /** faster-whisper's text for each take, if it is in the run. */
  peerTexts?: ReadonlyMap<string, string>;
  save(): void;
}

type Cases = { [Name in CaseName]: (size: number) => Promise<Cells[Name]> };

function casesFor(entrant: Entrant, entry: Entry, cells: Cells, context: RunContext): Cases {
  const { material, peerTexts, full } = context;
  async function dictation(streams: number, takesPerStream: number): Promise<LiveCell> {
    const cell = await liveCell(entrant, material.takes, streams, takesPerStream);
    note(`  ${streams} at once: ${formatSpread(cell.figures.releaseToTextMs)} ms`);
    return { ...cell, peerWerPercent: peerTexts && werOf(cell, peerTexts) };
  }
  return {
    async start(idleSeconds) {
      await settle(entrant);
      const idle = await idleCpuPercent(entrant.program.pid, idleSeconds);
      return { startMs: entrant.startMs, idleCpuPercent: idle, idleMb: await memoryMb(entrant) };
    },
    one: (takes) => dictation(1, takes),
    cut: (takes) => liveCell(entrant, material.cutTakes(takes), 1, takes),
    gateway(takes) {
      const startAlone = (): Promise<Entrant> =>
        startSaywire(entry.model, [...context.serveArgs, '--role', 'stt']);
      return gatewayCell(entrant, startAlone, material.takes, takes);
    },
    'idle-sockets': (takes) => idleSocketsCell(entrant, material.takes, takes),
    // Earlier lines are done with by the time of release, so a quick run need not wait through them.
    'long-take': (takes) => liveCell(entrant, material.longTakes(takes), 1, takes, full ? undefined : 15),
    async sweep(takesPerStream) {
      for (const streams of entry.streams) {
        const cell = await dictation(streams, takesPerStream);
        cells.sweep = [...(cells.sweep ?? []).filter(({ figures }) => figures.streams !== streams), cell];
        context.save();
        if (isHopeless(cell)) break;
      }
      return cells.sweep;
    },
    'short-files': (files) => fileCell(entrant, material.shortFiles.slice(0, files)),
    'long-file': (times) => fileCell(entrant, Array(times).fill(material.longFile)),
    'long-stream': (times) => longStreamCell(weighed(entrant), material.longFile, times),
    churn: (cycles) => churnCell(weighed(entrant), material.takes, cycles),
  };
}

/** Lazy loading and first-call costs belong to no case. */
async function warmUp(entrant: Entrant, material: Material): Promise<void> {
  const take = material.takes.toSorted((a, b) => secondsOf(a) - secondsOf(b))[0]!;
  const { error } = await dictate(entrant.contender, take, { realTime: false, patienceMs: 120_000 });
  if (error) throw new SaywireError('recognition_failed', `${error.message}\n${entrant.program.output}`);
  await entrant.transcribeFile?.(take);
}

/** Runs one contender through its cases, alone on the machine. A case that fails is noted, and the rest go on. */
export async function runEntry(entry: Entry, results: EntryResults, context: RunContext): Promise<void> {
  const attempt = async (step: string, work: () => Promise<unknown>): Promise<void> => {
    note(`${new Date().toTimeString().slice(0, 8)} ${entryName(entry)}: ${step}`);
    await work().catch((error) => {
      results.errors.push(`${step}: ${SaywireError.from(error).message}`);
      note(results.errors.at(-1)!);
    });
    context.save();
  };
  const start = (): Promise<Entrant> => CONTENDERS[entry.contender].start(entry.model, context.serveArgs);
  await attempt('starting', async () => {
    // Saywire's first start may download the model and build its graphs.
    if (entry.contender === 'saywire' && entry.sizes.start) await (await start()).program.stop();
    const entrant = await start();
    try {
      await warmUp(entrant, context.material);
      const cases = casesFor(entrant, entry, results.cells, context);
      for (const name of CASES) {
        const size = entry.sizes[name];
        if (size)
          await attempt(name, async () => Object.assign(results.cells, { [name]: await cases[name](size) }));
      }
    } finally {
      await entrant.program.stop();
    }
  });
}
