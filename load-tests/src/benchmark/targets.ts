import { formatNumber, summarise, type LiveFigures } from '@saywire/measure';
import { unmeasured, type Verdict } from '../verdicts.js';
import { flatMemory } from './memory-cases.js';
import {
  byStreams,
  type Cells,
  type EntryResults,
  type GatewayCell,
  type LiveCell,
  type MemoryCell,
  type Results,
} from './results.js';

type Read = (figures: LiveFigures) => number | undefined;
type Finding = Pick<Verdict, 'measured' | 'met'> | undefined;

const p50: Read = ({ releaseToTextMs }) => releaseToTextMs?.p50;
const p95: Read = ({ releaseToTextMs }) => releaseToTextMs?.p95;
const firstText: Read = ({ firstTextMs }) => firstTextMs?.p50;

const cpu: Read = ({ cpuSecondsPerAudioSecond }) => cpuSecondsPerAudioSecond ?? undefined;

const WER_MARGIN_POINTS = 0.5;

const firstTakes = ({ takes }: LiveCell, count: number): LiveFigures =>
  summarise({ streams: 1, takes: takes.slice(0, count), audioSeconds: 0, resources: null });

/** A figure counts only if every take behind it was served. */
function ifAllServed(cell: LiveCell | undefined, finding: Finding): Finding {
  const lost = cell ? cell.figures.refused + cell.figures.failed : 0;
  return finding && lost
    ? { measured: `${finding.measured}; ${lost} takes refused or failed`, met: false }
    : finding;
}

function formatRatio(ratio: number): string {
  if (!Number.isFinite(ratio)) return 'no ratio';
  return ratio > 0 && ratio < 0.5 ? `1/${formatNumber(1 / ratio, 1)}` : `${formatNumber(ratio, 2)}x`;
}

/** Against the peer that makes our ratio worst. Single streams are compared on the takes that both dictated. */
function againstBest(
  ours: LiveCell | undefined,
  peers: readonly EntryResults[],
  { name, read, atMost }: { name: 'one' | 'cut'; read: Read; atMost: number },
): Finding {
  const [worst] = peers
    .flatMap(({ contender, cells: { [name]: theirs } }) => {
      if (!ours || !theirs) return [];
      const shared = Math.min(ours.takes.length, theirs.takes.length);
      const [ourMs, theirMs] = [ours, theirs].map((cell) =>
        read(ours.figures.streams === 1 ? firstTakes(cell, shared) : cell.figures),
      );
      if (theirMs === undefined) return [];
      return { contender, ourMs, theirMs, ratio: ourMs === undefined ? Infinity : ourMs / theirMs };
    })
    .sort((a, b) => b.ratio - a.ratio);
  if (!worst) return undefined;
  const { contender, ourMs, theirMs, ratio } = worst;
  const measured = `${formatRatio(ratio)}: ${formatNumber(ourMs)} ms against ${formatNumber(theirMs)} (${contender})`;
  return ifAllServed(ours, { measured, met: ratio <= atMost });
}

function againstOwn(
  cell: LiveCell | undefined,
  base: LiveFigures | undefined,
  limit: (ms: number) => number,
): Finding {
  const [ms, baseMs] = [cell && p50(cell.figures), base && p50(base)];
  if (ms === undefined || baseMs === undefined) return undefined;
  const measured = `${formatRatio(ms / baseMs)}: ${formatNumber(ms, 1)} ms against ${formatNumber(baseMs, 1)}`;
  return ifAllServed(cell, { measured, met: ms <= limit(baseMs) });
}

function wer(ours: number | null | undefined, theirs: number | null | undefined): Finding {
  if (typeof ours !== 'number' || typeof theirs !== 'number') return undefined;
  const measured = `${formatNumber(ours, 1)}% against ${formatNumber(theirs, 1)}%`;
  return { measured, met: ours - theirs <= WER_MARGIN_POINTS };
}

function speed(ours: number | undefined, theirs: number | undefined, atLeast: number): Finding {
  if (ours === undefined || theirs === undefined) return undefined;
  const measured = `${formatRatio(ours / theirs)}: ${formatNumber(ours, 1)} times real time against ${formatNumber(theirs, 1)}`;
  return { measured, met: ours / theirs >= atLeast };
}

const bounded = (value: number | null | undefined, unit: string, met: (value: number) => boolean): Finding =>
  typeof value === 'number'
    ? { measured: formatNumber(value, value < 10 ? 1 : 0) + unit, met: met(value) }
    : undefined;

const flat = (cell: MemoryCell | undefined): Finding => cell && flatMemory(cell);

function overhead(cell: GatewayCell | undefined, read: Read, unit: string, digits: number): Finding {
  const [through, alone] = cell ? [read(cell.through), read(cell.alone)] : [];
  if (!cell || !through || !alone) return undefined;
  const lost = cell.through.failed + cell.through.refused + cell.alone.failed + cell.alone.refused;
  const measured = `${formatRatio(through / alone)}: ${formatNumber(through, digits)} ${unit} against ${formatNumber(alone, digits)}`;
  return {
    measured: lost ? `${measured}; ${lost} takes refused or failed` : measured,
    met: !lost && through < 1.05 * alone,
  };
}

export function targets({ entries, model }: Results): Verdict[] {
  const compared = entries.filter((entry) => entry.model === model);
  const cellsOf = (name: EntryResults['contender']): Cells =>
    compared.find(({ contender }) => contender === name)?.cells ?? {};
  const peers = compared.filter(({ contender }) => contender !== 'saywire');
  const ours = cellsOf('saywire');
  const plain = cellsOf('faster-whisper');
  const { one, cut, start, 'idle-sockets': idle, 'short-files': short, 'long-file': long } = ours;
  const at = (streams: number): LiveCell | undefined =>
    byStreams(ours).find((cell) => cell.figures.streams === streams);
  const best = (cell: LiveCell | undefined, read: Read, atMost: number): Finding =>
    againstBest(cell, peers, { name: cell === cut ? 'cut' : 'one', read, atMost });
  const liveWer = (cell?: LiveCell): Finding => wer(cell?.figures.werPercent, cell?.peerWerPercent);
  const crowd = at(24)?.figures;
  const sameWer = "WER at most 0.5 above faster-whisper's";

  // prettier-ignore
  const rows: [string, string, Finding][] = [
    ['One stream', "p50 at most 1/15 of the best peer's", best(one, p50, 1 / 15)],
    ['One stream', "p95 at most 1/6 of the best peer's", best(one, p95, 1 / 6)],
    ['One stream', sameWer, liveWer(one)],
    ['Released on the last sound', "p50 at most 1/6 of the best peer's", best(cut, p50, 1 / 6)],
    ['A 60 s take', "p50 within twice a short take's", againstOwn(ours['long-take'], one?.figures, (ms) => 2 * ms)],
    ['First text', "in half the best peer's time", best(one, firstText, 1 / 2)],
    ['First text', 'really spoken, in 9 takes of 10', bounded(one?.figures.firstTextSpokenPercent, '%', (share) => share >= 90)],
    ['8 streams', 'p95 gap between partials at most 1 s', ifAllServed(at(8), bounded(at(8)?.figures.partialGapMs?.p95, ' ms', (ms) => ms <= 1000))],
    ['24 streams', "p50 no worse than the best peer's with one", best(at(24), p50, 1)],
    ['24 streams', "p95 no worse than the best peer's with one", best(at(24), p95, 1)],
    ['24 streams', sameWer, liveWer(at(24))],
    ['48 streams (a stretch)', "p50 no worse than the best peer's with one", best(at(48), p50, 1)],
    ['48 streams (a stretch)', "p95 no worse than the best peer's with one", best(at(48), p95, 1)],
    ['The gateway', 'adds under 5% to the p50', overhead(ours.gateway, p50, 'ms', 1)],
    ['The gateway', 'adds under 5% to CPU', overhead(ours.gateway, cpu, 's/s', 3)],
    ['Files under 10 s', '5 times faster-whisper', speed(short?.timesRealTime, plain['short-files']?.timesRealTime, 5)],
    ['Files under 10 s', sameWer, wer(short?.werPercent, plain['short-files']?.werPercent)],
    ['The long file', "twice faster-whisper's batched mode", speed(long?.timesRealTime, cellsOf('faster-whisper-batched')['long-file']?.timesRealTime, 2)],
    ['The long file', `${sameWer} plain mode`, wer(long?.werPercent, plain['long-file']?.werPercent)],
    ['Memory, 24 streams', 'under 1 GB for all processes', bounded(crowd?.peakPssMb ?? crowd?.peakRssMb, ` MB (RSS ${formatNumber(crowd?.peakRssMb)})`, (mb) => mb < 1000)],
    ['Idle', 'under 1% of a core', bounded(start?.idleCpuPercent, '%', (percent) => percent < 1)],
    ['Warm start', 'ready in 2 s', bounded(start?.startMs, ' ms', (ms) => ms <= 2000)],
    ['50 idle sockets', 'p50 within 25% or 10 ms of that without', againstOwn(idle, one && idle && firstTakes(one, idle.takes.length), (ms) => Math.max(1.25 * ms, ms + 10))],
    ['A long stream', 'memory grows under 10%', flat(ours['long-stream'])],
    ['Dropped connections', 'memory grows under 10%', flat(ours.churn)],
  ];
  return rows.map(([name, target, finding]) => ({ ...unmeasured(name, target), ...finding }));
}
