import { formatNumber, formatSpread, LIVE_COLUMNS, spread } from '@saywire/measure';
import { markdownTable } from 'markdown-table';
import { verdictTable } from '../verdicts.js';
import { timings } from './metrics.js';
import { byStreams, entryName, type Cells, type FileCell, type LiveCell, type Results } from './results.js';
import { targets } from './targets.js';

const present = <Cell>(cell: Cell | undefined): Cell[] => (cell ? [cell] : []);

const liveRow = ({ figures }: Pick<LiveCell, 'figures'>): string[] =>
  Object.values(LIVE_COLUMNS).map((cell) => cell(figures));

const gatewayRows = ({ gateway }: Cells): string[][] =>
  present(gateway).flatMap(({ through, alone }) => [
    ['Through the gateway', ...liveRow({ figures: through })],
    ['The STT server alone', ...liveRow({ figures: alone })],
  ]);

const releaseRows = ({ release }: Cells): string[][] =>
  Object.entries(release ? { 'This checkout': release.ours, 'The release': release.released } : {}).map(
    ([name, { live, file }]) => [
      name,
      ...liveRow({ figures: live }),
      formatNumber(file.timesRealTime, 1),
      formatNumber(file.werPercent, 1),
    ],
  );

const overloadRows = ({ overload }: Cells): string[][] =>
  present(overload).map(({ speakers, done, failed, refusals, waitMs }) => [
    ...[speakers, done, failed, refusals.length].map((count) => formatNumber(count)),
    formatSpread(waitMs),
    formatSpread(spread(refusals.map(({ ms }) => ms))),
  ]);

const FILE_HEADINGS = ['Files', 'Audio, s', 'Times real time', 'WER, %', 'CPU, s/s', 'Memory, MB'];
const fileRow = (cell: FileCell): string[] => [
  formatNumber(cell.files),
  formatNumber(cell.audioSeconds),
  formatNumber(cell.timesRealTime, 1),
  formatNumber(cell.werPercent, 1),
  formatNumber(cell.cpuSecondsPerAudioSecond, 3),
  formatNumber(cell.peakMb),
];

const startRows = ({ start }: Cells): string[][] =>
  present(start).map(({ startMs, idleCpuPercent, idleMb }) => [
    formatNumber(startMs),
    formatNumber(idleCpuPercent, 1),
    formatNumber(idleMb),
  ]);

const stageRows = (cells: Cells): string[][] =>
  byStreams(cells).flatMap(({ figures, metrics = {} }) =>
    timings(metrics).map(({ name, count, meanMs }) => [
      `${figures.streams}`,
      name,
      `${count}`,
      formatNumber(meanMs, 1),
    ]),
  );

const LIVE_HEADINGS = Object.keys(LIVE_COLUMNS);
const live = (pick: (cells: Cells) => LiveCell[]) => (cells: Cells) => pick(cells).map(liveRow);

/** The head of a long take is sent faster than it is spoken, so the times of its partials say nothing. */
const LONG_TAKE_HEADINGS = LIVE_HEADINGS.filter((heading) => !/^(First text|Spoken|Gap)/.test(heading));
const longTakeRows = (name: 'sentence' | 'long-take') => (cells: Cells) =>
  present(cells[name]).map(({ figures }) =>
    LONG_TAKE_HEADINGS.map((heading) => LIVE_COLUMNS[heading]!(figures)),
  );

// prettier-ignore
const TABLES: [title: string, headings: string[], rowsOf: (cells: Cells) => string[][]][] = [
  ['Takes of 3 to 8 s, released on the last sound', LIVE_HEADINGS, live(byStreams)],
  ['The same takes as recorded', LIVE_HEADINGS, live(({ one }) => present(one))],
  ['25 s sentences', LONG_TAKE_HEADINGS, longTakeRows('sentence')],
  ['60 s takes', LONG_TAKE_HEADINGS, longTakeRows('long-take')],
  ['Overload', ['Speakers', 'Takes', 'Failed', 'Refused', 'Wait p50 / p95, ms', 'Refusal p50 / p95, ms'], overloadRows],
  ['Files under 10 s', FILE_HEADINGS, (cells) => present(cells['short-files']).map(fileRow)],
  ['The long file', FILE_HEADINGS, (cells) => present(cells['long-file']).map(fileRow)],
  ['Beside an earlier release', ['Server', ...LIVE_HEADINGS, 'Files, times real time', 'Their WER, %'], releaseRows],
  ['With and without the gateway', ['Path', ...LIVE_HEADINGS], gatewayRows],
  ['Beside 50 idle sockets', LIVE_HEADINGS, live((cells) => present(cells['idle-sockets']))],
  ['Start and idle', ['Ready, ms', 'Idle CPU, %', 'Memory, MB'], startRows],
];

const rowsFor = ({ entries }: Results, rowsOf: (cells: Cells) => string[][]): string[][] =>
  entries.flatMap((entry) => rowsOf(entry.cells).map((row) => [entryName(entry), ...row]));

/** Every figure and verdict so far, one row to a line, for following a run. */
export function progressLines(results: Results): string[] {
  const figures = TABLES.flatMap(([title, headings, rowsOf]) =>
    rowsFor(results, rowsOf).map(
      ([name, ...row]) =>
        `${title}, ${name}: ${row.map((cell, index) => `${headings[index]} ${cell}`).join(' | ')}`,
    ),
  );
  const verdicts = targets(results).flatMap(({ name, target, measured, met }) =>
    met === null ? [] : `${met ? 'met' : 'MISSED'}: ${name}, ${target}: ${measured}`,
  );
  return [...figures, ...verdicts];
}

export function report(results: Results): string {
  const { entries, machine, versions, hasVnni, startedAt } = results;
  const section = ([title, headings, rowsOf]: (typeof TABLES)[number]): string[] => {
    const rows = rowsFor(results, rowsOf);
    return rows.length > 0 ? [`## ${title}`, markdownTable([['Contender', ...headings], ...rows])] : [];
  };
  const errors = entries.flatMap((entry) => entry.errors.map((error) => `${entryName(entry)}, ${error}`));
  const runs = startedAt.length > 1 ? `Merged from ${startedAt.length} runs, begun` : 'One run, begun';
  return `${[
    '# Benchmark',
    `${runs} ${startedAt.join(', ')}, on ${machine}, ${hasVnni ? 'with' : 'without'} VNNI. ${versions.join(', ')}.`,
    '## Targets',
    verdictTable(targets(results)),
    ...TABLES.flatMap(section),
    ...section(['Time per stage', ['Streams', 'Stage', 'Count', 'Mean, ms'], stageRows]),
    ...(errors.length > 0 ? ['## Failures', ...errors.map((error) => `\`\`\`\n${error}\n\`\`\``)] : []),
  ].join('\n\n')}\n`;
}
