import { dictate, idleCpuPercent } from '@saywire/measure';
import { SaywireError } from '@saywire/protocol';
import { note } from '../command-line.js';
import { dictateInCrowd } from '../crowd.js';
import type { Entrant } from '../entrant.js';
import type { Mode } from '../hear.js';
import type { Recording } from '../recordings.js';
import { startSaywire } from '../saywire.js';
import { fileCell } from './file-cases.js';
import { idleSocketsCell, isHopeless, liveCell, settle } from './live-cases.js';
import { secondsOf, type Material } from './material.js';
import { churnCell, longStreamCell, memoryMb, weighed } from './memory-cases.js';
import { gatewayCell, releaseCell } from './paired-cases.js';
import { makePauseTakes, pausesCell, type PauseTakes } from './pause-cases.js';
import { CASES, CONTENDERS, MEMORY_STREAMS, type CaseName, type Entry, type StartOptions } from './plan.js';
import { entryName, lostTakes, type Cells, type EntryResults, type LiveCell } from './results.js';
import { hearSet, readSpeechSet, shortCell, type SpeechSet } from './text-cases.js';

/** What is left to do at release depends on a take's last seconds, if the server has kept up with the rest. */
const LONG_TAKE_PACE = { pacedSeconds: 8, headSpeed: 6 };
const OVERLOAD_TIMES = 3;
const OVERLOAD_ARRIVAL_MS = 4000;

export interface RunContext extends StartOptions {
  material: Material;
  sets: readonly SpeechSet[];
  /** Whether long takes are spoken in real time from their start. */
  realTime: boolean;
  /** How many streams this CPU is to carry. */
  crowd: number;
  /** The `saywire` command of an earlier release. */
  releasedMain?: string;
  /** Made by the first server that needs them, so that every engine hears the same audio. */
  pauseTakes?: PauseTakes;
  /** Writes the results, and prints the rows that are new. */
  save(): void;
}

type Cases = { [Name in CaseName]: (size: number) => Promise<Cells[Name]> };

function casesFor(entrant: Entrant, entry: Entry, cells: Cells, context: RunContext): Cases {
  const { material, serveArgs = [] } = context;
  const url = entrant.url!;
  const longTakes = (takes: Recording[]): Promise<LiveCell> =>
    liveCell(entrant, takes, 1, takes.length, context.realTime ? undefined : LONG_TAKE_PACE);

  async function beside<Cell>(
    starting: Promise<Entrant>,
    measure: (pair: [Entrant, Entrant]) => Promise<Cell>,
  ) {
    const other = await starting;
    return measure([entrant, other]).finally(() => other.program.stop());
  }

  async function hearSets(name: 'streamed' | 'files', mode: Mode, clips: number) {
    for (const set of context.sets) {
      cells[name] = { ...cells[name], ...(await hearSet(url, set, mode, clips)) };
      context.save();
    }
    return cells[name];
  }

  return {
    async start(idleSeconds) {
      await settle(entrant);
      const idle = await idleCpuPercent(entrant.program.pid, idleSeconds);
      return { startMs: entrant.startMs, idleCpuPercent: idle, idleMb: await memoryMb(entrant) };
    },
    cut: (takes) => liveCell(entrant, material.cutTakes, 1, takes),
    one: (takes) => liveCell(entrant, material.takes, 1, takes),
    gateway: (takes) =>
      beside(startSaywire(entry.model, [...serveArgs, '--role', 'stt']), (pair) =>
        gatewayCell(pair, material.cutTakes, takes),
      ),
    'idle-sockets': (takes) => idleSocketsCell(entrant, material.cutTakes, takes),
    sentence: (takes) => longTakes(material.sentences(takes)),
    'long-take': (takes) => longTakes(material.longTakes(takes)),
    async sweep() {
      for (const { streams, takesPerStream } of entry.steps) {
        const cell = await liveCell(entrant, material.cutTakes, streams, takesPerStream);
        cells.sweep = [...(cells.sweep ?? []).filter(({ figures }) => figures.streams !== streams), cell];
        context.save();
        // Our steps up to there have targets, however badly the one before went.
        if (isHopeless(cell) && (entry.contender !== 'saywire' || streams >= MEMORY_STREAMS)) break;
      }
      return cells.sweep;
    },
    async overload(seconds) {
      const carried = (cells.sweep ?? []).filter((cell) => !lostTakes(cell.figures) && !isHopeless(cell));
      const speakers =
        OVERLOAD_TIMES * Math.max(context.crowd, ...carried.map(({ figures }) => figures.streams));
      await settle(entrant);
      return dictateInCrowd(entrant.contender, material.cutTakes, {
        speakers,
        seconds,
        staggerMs: OVERLOAD_ARRIVAL_MS,
      });
    },
    'short-files': (files) => fileCell(entrant, material.shortFiles.slice(0, files)),
    'long-file': (times) => fileCell(entrant, Array(times).fill(material.longFile)),
    short: (clips) => shortCell(url, clips),
    pauses: async (takes) =>
      pausesCell(url, (context.pauseTakes ??= await makePauseTakes(url, material.takes, takes))),
    files: (clips) => hearSets('files', 'file', clips),
    streamed: (clips) => hearSets('streamed', 'streamed', clips),
    async release(takes) {
      const clips = await readSpeechSet('librispeech-other', 2 * takes);
      return beside(startSaywire(entry.model, serveArgs, context.releasedMain), (pair) =>
        releaseCell(pair, material.cutTakes, takes, clips),
      );
    },
    'long-stream': (times) => longStreamCell(weighed(entrant), material.longFile, times),
    churn: (cycles) => churnCell(weighed(entrant), material.takes, cycles),
  };
}

/** Lazy loading and first-call costs belong to no case. */
async function warmUp(entrant: Entrant, material: Material): Promise<void> {
  const take = material.takes.toSorted((a, b) => secondsOf(a) - secondsOf(b))[0]!;
  const { error } = await dictate(entrant.contender, take, { realTime: !!entrant.url, patienceMs: 120_000 });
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
  await attempt('starting', async () => {
    const entrant = await CONTENDERS[entry.contender].start(entry.model, context);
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
