import { formatNumber, formatSpread, spread, summarise, type LiveFigures } from '@saywire/measure';
import { keptLatency, type Crowd } from '../crowd.js';
import { ifNoneLost, toVerdict, type Finding, type TargetRow, type Verdict } from '../verdicts.js';
import { flatMemory } from './memory-cases.js';
import { crowdStreams, MEMORY_STREAMS, PARTIALS_STREAMS } from './plan.js';
import {
  cellsOf,
  lostTakes,
  type Cells,
  type FileCell,
  type LiveCell,
  type ReleaseCell,
  type Results,
} from './results.js';
import { pauseRows, shortRows, WER_MARGIN_POINTS, werRows } from './text-targets.js';

type Read = (figures: LiveFigures) => number | undefined;

const p50: Read = ({ releaseToTextMs }) => releaseToTextMs?.p50;
const p95: Read = ({ releaseToTextMs }) => releaseToTextMs?.p95;
const cpu: Read = ({ cpuSecondsPerAudioSecond }) => cpuSecondsPerAudioSecond ?? undefined;

/** How many times faster than faster-whisper. */
const TIMES_FASTER = {
  withVnni: { p50: 10, p95: 6, p50OfSmall: 25, file: 1.5 },
  withoutVnni: { p50: 7, p95: 4, p50OfSmall: 18, file: 1 },
};
/** Two runs of the same code differ by about this much on shared cores. */
const NOISE = { wait: 0.2, fileSpeed: 0.1 };
const REFUSAL_MS = 100;

function formatRatio(ratio: number): string {
  if (!Number.isFinite(ratio)) return 'no ratio';
  return ratio > 0 && ratio < 0.5 ? `1/${formatNumber(1 / ratio, 1)}` : `${formatNumber(ratio, 2)}x`;
}

/** The figures of the first takes, so that two single streams are compared on the same audio. */
function onSharedTakes(ours?: LiveCell, theirs?: LiveCell): [LiveFigures?, LiveFigures?] {
  if (!ours || !theirs) return [];
  if (ours.figures.streams > 1) return [ours.figures, theirs.figures];
  const shared = Math.min(ours.takes.length, theirs.takes.length);
  const first = ({ takes }: LiveCell): LiveFigures =>
    summarise({ streams: 1, takes: takes.slice(0, shared), audioSeconds: 0, resources: null });
  return [first(ours), first(theirs)];
}

/** A figure counts only if every take behind it was served, on both sides. */
function compare(
  [ours, theirs]: [LiveFigures?, LiveFigures?],
  read: Read,
  limit: (theirs: number) => number,
  { unit = 'ms', decimals = 0 } = {},
): Finding {
  if (!ours || !theirs) return undefined;
  const [our = Infinity, their = NaN] = [read(ours), read(theirs)];
  const measured = `${formatRatio(our / their)}: ${formatNumber(our, decimals)} ${unit} against ${formatNumber(their, decimals)}`;
  return ifNoneLost(lostTakes(ours) + lostTakes(theirs), { measured, met: our <= limit(their) });
}

const waitRatio = (
  ours: LiveCell | undefined,
  theirs: LiveCell | undefined,
  read: Read,
  atMost: number,
): Finding => compare(onSharedTakes(ours, theirs), read, (ms) => atMost * ms);

function withinSecond(
  cell: LiveCell | undefined,
  name: 'firstTextMs' | 'partialGapMs',
  share: 'p50' | 'p95',
): Finding {
  if (!cell) return undefined;
  const times = cell.figures[name];
  const met = !!times && times[share] <= 1000;
  return ifNoneLost(lostTakes(cell.figures), { measured: `p50 / p95 ${formatSpread(times)} ms`, met });
}

type Speed = Pick<FileCell, 'timesRealTime'>;
function speed(ours: Speed | undefined, theirs: Speed | undefined, atLeast: number): Finding {
  if (!ours || !theirs) return undefined;
  const [our, their] = [ours.timesRealTime, theirs.timesRealTime];
  const measured = `${formatRatio(our / their)}: ${formatNumber(our, 1)} times real time against ${formatNumber(their, 1)}`;
  return { measured, met: our / their >= atLeast };
}

type Scored = Pick<FileCell, 'werPercent'> | undefined;
function wer(ours: Scored, theirs: Scored, met: (ours: number, theirs: number) => boolean): Finding {
  const [our, their] = [ours?.werPercent, theirs?.werPercent];
  if (typeof our !== 'number' || typeof their !== 'number') return undefined;
  return { measured: `${formatNumber(our, 2)}% against ${formatNumber(their, 2)}%`, met: met(our, their) };
}

/** The highest of the cases that ran. Refusals are shown and are no miss: a slower CPU is not asked to carry 24. */
function memory(cells: (LiveCell | undefined)[], limitMb: number): Finding {
  const peakMb = ({ peakPssMb, peakRssMb }: LiveFigures): number => peakPssMb ?? peakRssMb ?? Infinity;
  const [most] = cells.flatMap((cell) => cell?.figures ?? []).sort((a, b) => peakMb(b) - peakMb(a));
  if (!most) return undefined;
  const refused = most.refused ? `; ${most.refused} of ${most.takes} takes refused` : '';
  const measured = `${formatNumber(peakMb(most))} MB (the sum of RSS is ${formatNumber(most.peakRssMb)})${refused}`;
  return ifNoneLost(most.failed, { measured, met: peakMb(most) <= limitMb });
}

function quickRefusals({ refusals, speakers }: Crowd): Finding {
  const times = spread(refusals.map(({ ms }) => ms));
  if (!times) return { measured: `none of ${speakers} speakers was refused`, met: false };
  const measured = `p50 / p95 ${formatSpread(times)} ms, over ${refusals.length} refusals to ${speakers} speakers`;
  return { measured, met: times.p95 <= REFUSAL_MS };
}

function keptWait(overload?: Crowd, usual?: LiveCell): Finding {
  if (!overload || !usual) return undefined;
  const { measured, met } = keptLatency('', { waitMs: usual.figures.releaseToTextMs }, overload);
  return { measured, met };
}

// prettier-ignore
const releaseRows = (name: string, cell?: ReleaseCell): TargetRow[] => [
  [name, `p50 no slower than the release's, but for ${100 * NOISE.wait}% of noise`, compare([cell?.ours.live, cell?.released.live], p50, (ms) => (1 + NOISE.wait) * ms)],
  [name, `files no slower, but for ${100 * NOISE.fileSpeed}% of noise`, speed(cell?.ours.file, cell?.released.file, 1 - NOISE.fileSpeed)],
  [name, `WER no higher, but for ${WER_MARGIN_POINTS} of noise`, wer(cell?.ours, cell?.released, (our, their) => our - their <= WER_MARGIN_POINTS)],
];

/** The checks of cases that run only when named. They are listed only then. */
function upkeepRows({
  cut,
  start,
  gateway,
  churn,
  'idle-sockets': idle,
  'long-stream': long,
}: Cells): TargetRow[] {
  const sides: [LiveFigures?, LiveFigures?] = [gateway?.through, gateway?.alone];
  // prettier-ignore
  const rows: TargetRow[] = [
    ['Idle', 'under 1% of a core', start && { measured: `${formatNumber(start.idleCpuPercent, 1)}%`, met: start.idleCpuPercent < 1 }],
    ['The gateway', 'adds under 5% to the p50', compare(sides, p50, (ms) => 1.05 * ms, { decimals: 1 })],
    ['The gateway', 'adds under 5% to CPU', compare(sides, cpu, (seconds) => 1.05 * seconds, { unit: 's/s', decimals: 3 })],
    ['50 idle sockets', 'p50 within 25% or 10 ms of that without', compare(onSharedTakes(idle, cut), p50, (ms) => Math.max(1.25 * ms, ms + 10))],
    ['A long stream', 'memory grows under 10%', long && flatMemory(long)],
    ['Dropped connections', 'memory grows under 10%', churn && flatMemory(churn)],
  ];
  return rows.filter(([, , finding]) => finding);
}

export function targets(results: Results): Verdict[] {
  const { model: whisper, judged = whisper, hasVnni } = results;
  const ours = cellsOf(results, 'saywire', judged);
  const ourWhisper = cellsOf(results, 'saywire', whisper);
  const { cut, sentence, overload, 'long-take': longTake, 'long-file': longFile } = ours;
  const peer = cellsOf(results, 'faster-whisper').cut;
  const small = cellsOf(results, 'faster-whisper-small').cut;
  const batched = cellsOf(results, 'faster-whisper-batched')['long-file'];
  const at = (streams: number): LiveCell | undefined =>
    ours.sweep?.find(({ figures }) => figures.streams === streams);
  const times = TIMES_FASTER[hasVnni ? 'withVnni' : 'withoutVnni'];
  const crowd = crowdStreams(hasVnni);
  const peers = `faster-whisper's with ${whisper.replace(/^whisper-/, '')}`;

  // prettier-ignore
  const rows: TargetRow[] = [
    ['One stream', `p50 at most 1/${times.p50} of ${peers}`, waitRatio(cut, peer, p50, 1 / times.p50)],
    ['One stream', `p95 at most 1/${times.p95} of ${peers}`, waitRatio(cut, peer, p95, 1 / times.p95)],
    ['One stream', `p50 at most 1/${times.p50OfSmall} of faster-whisper's with small`, waitRatio(cut, small, p50, 1 / times.p50OfSmall)],
    ['A 25 s sentence', "p50 within 1.3 times a short take's", waitRatio(sentence, cut, p50, 1.3)],
    ['A 60 s take', "p50 within 1.3 times a short take's", waitRatio(longTake, cut, p50, 1.3)],
    [`${crowd} streams`, `p50 no worse than ${peers} and one stream`, waitRatio(at(crowd), peer, p50, 1)],
    [`${crowd} streams`, 'the same for p95', waitRatio(at(crowd), peer, p95, 1)],
    ['First text', 'p50 within 1 s of the first word', withinSecond(cut, 'firstTextMs', 'p50')],
    [`Partials, ${PARTIALS_STREAMS} streams`, 'p95 of the gaps at most 1 s', withinSecond(at(PARTIALS_STREAMS), 'partialGapMs', 'p95')],
    ['The long file', `${times.file === 1 ? 'level with' : `${times.file} times`} faster-whisper's batched mode`, speed(longFile, batched, times.file)],
    ['The long file', 'under half its WER', wer(longFile, batched, (our, their) => our < their / 2)],
    ...werRows(ours),
    ...pauseRows('', ours.pauses),
    ...(judged === whisper ? [] : pauseRows(`, ${whisper}`, ourWhisper.pauses)),
    ...shortRows(ours.short),
    ['Memory, one stream', 'at most 1,800 MB in all', memory([cut, sentence, longTake], 1800)],
    [`Memory, ${MEMORY_STREAMS} streams`, 'at most 3,000 MB in all', memory([at(MEMORY_STREAMS)], 3000)],
    ['Overload', `p95 of refusals within ${REFUSAL_MS} ms`, overload && quickRefusals(overload)],
    ['Overload', `p50 of the admitted within 25% or 25 ms of that with ${crowd} streams`, keptWait(overload, at(crowd))],
    ...releaseRows(whisper, ourWhisper.release),
    ...upkeepRows(ours),
  ];
  return rows.map(toVerdict);
}
