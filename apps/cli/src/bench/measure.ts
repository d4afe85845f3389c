import {
  cutAtLastSound,
  dictate,
  formatNumber,
  formatSpread,
  idleCpuPercent,
  joinClips,
  LIVE_COLUMNS,
  runStreams,
  saywireContender,
  summarise,
  type LiveFigures,
  type Take,
} from '@saywire/measure';
import { SaywireError, secondsToSamples } from '@saywire/protocol';
import { EXIT, jsonLine, terminal } from '@saywire/terminal';
import { toStreamOptions } from '../speech/flags.js';
import type { BenchFlags } from './flags.js';
import { readTakes, samplePath } from './read-takes.js';
import { table } from './table.js';
import { openTarget, type Target } from './target.js';

const USUAL_STREAMS = [1, 4, 8, 16, 24, 32, 48];
const LEAST_TAKES = 8;
const BEHIND_WAIT_MS = 2000;
const IDLE_SECONDS = 2;
const FILE_SECONDS = 60;
const FILE_PATIENCE_MS = 600_000;

const isBehind = ({ releaseToTextMs, refused, failed }: LiveFigures): boolean =>
  refused + failed > 0 || !releaseToTextMs || releaseToTextMs.p50 > BEHIND_WAIT_MS;

/** Sends a take as a file is sent, and gives the speed as a multiple of real time. */
async function fileSpeed(target: Target, take: Take): Promise<number> {
  const contender = saywireContender({ ...target, stream: { ...target.stream, priority: 'file' } });
  const result = await dictate(contender, take, { realTime: false, patienceMs: FILE_PATIENCE_MS });
  if (result.error) throw SaywireError.fromWire(result.error);
  return (1000 * result.seconds) / (result.releasedMs + result.waitMs!);
}

function asOneFile(takes: readonly Take[]): Take {
  const clips: Int16Array[] = [];
  for (let samples = 0; samples < secondsToSamples(FILE_SECONDS); samples += clips.at(-1)!.length) {
    clips.push(takes[clips.length % takes.length]!.pcm);
  }
  return { name: 'file', pcm: joinClips(clips), language: takes[0]!.language };
}

async function sweep(target: Target, takes: readonly Take[], flags: BenchFlags): Promise<LiveFigures[]> {
  const contender = saywireContender(target);
  const rows: LiveFigures[] = [];
  for (const streams of flags.streams ?? USUAL_STREAMS) {
    const takesPerStream = flags.takes ?? Math.max(2, Math.ceil(LEAST_TAKES / streams));
    const doing = `${streams} dictating`;
    terminal.showStatus([`${doing}…`]);
    const run = await runStreams(contender, takes, { streams, takesPerStream, pid: target.pid });
    const figures = summarise(run);
    rows.push(figures);
    terminal.tell(`${doing}: ${formatSpread(figures.releaseToTextMs)} ms from release to text`);
    const error = run.takes.find((take) => take.error)?.error;
    if (error) terminal.complain(`Not every take was served: ${error.message}`);
    if (!flags.streams && isBehind(figures)) break;
  }
  return rows;
}

interface Figures {
  idleCpuPercent: number | null;
  fileTimesRealTime: number;
  live: LiveFigures[];
}

function describe({ about, url }: Target, { idleCpuPercent, fileTimesRealTime, live }: Figures): string {
  const { model, device, workers, threads, machine, warmStartMs } = about;
  const columns = Object.entries(LIVE_COLUMNS).filter(([, cell]) => live.some((row) => /\d/.test(cell(row))));
  const own = [
    `${machine} (workers: ${workers}, threads each: ${threads})`,
    `Warm start: ${formatNumber(warmStartMs)} ms. Idle: ${formatNumber(idleCpuPercent, 1)}% of a core.`,
  ];
  return [
    `${model} on ${device}`,
    ...(machine ? own : [`At ${url}; the waits include the network.`]),
    `Files: ${formatNumber(fileTimesRealTime, 1)} times real time.`,
    '',
    table(
      columns.map(([heading]) => heading),
      live.map((row) => columns.map(([, cell]) => cell(row))),
    ),
  ].join('\n');
}

export async function measure(files: string[], flags: BenchFlags): Promise<void> {
  // Exiting, where the signal alone would kill, also ends the server that was started here.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(EXIT.interrupted));
  const asked = toStreamOptions(
    { language: flags.language ?? (files.length > 0 ? 'auto' : 'en') },
    {},
  ).language;
  const language = asked === 'auto' ? undefined : asked;
  const takes = (await readTakes(files.length > 0 ? files : [samplePath()])).map((take) => ({
    ...take,
    language,
    pcm: flags.cut ? cutAtLastSound(take.pcm) : take.pcm,
  }));
  terminal.showStatus(['Getting the server ready…']);
  const target = await openTarget(flags);
  try {
    const idle = target.pid === undefined ? null : await idleCpuPercent(target.pid, IDLE_SECONDS);
    // A warm-up, which also ends the command at once if the server cannot serve these takes at all.
    await fileSpeed(target, takes[0]!);
    const live = await sweep(target, takes, flags);
    terminal.showStatus(['Sending a minute of audio as a file…']);
    const figures = {
      idleCpuPercent: idle,
      fileTimesRealTime: await fileSpeed(target, asOneFile(takes)),
      live,
    };
    terminal.print(flags.json ? jsonLine({ ...target.about, ...figures }) : describe(target, figures));
  } finally {
    await target.close();
  }
}
