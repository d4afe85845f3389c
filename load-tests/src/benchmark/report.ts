import { formatNumber, LIVE_COLUMNS } from '@saywire/measure';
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
  byStreams(cells)
    .filter(({ figures }) => figures.streams === 1 || figures.streams === 24)
    .flatMap(({ figures, metrics = {} }) =>
      timings(metrics).map(({ name, count, meanMs }) => [
        `${figures.streams}`,
        name,
        `${count}`,
        formatNumber(meanMs, 1),
      ]),
    );

export function report(results: Results): string {
  const { entries, machine, versions, model, startedAt } = results;
  const section = (title: string, headings: string[], rowsOf: (cells: Cells) => string[][]): string[] => {
    const rows = entries.flatMap((entry) => rowsOf(entry.cells).map((row) => [entryName(entry), ...row]));
    return rows.length > 0 ? [`## ${title}`, markdownTable([['Contender', ...headings], ...rows])] : [];
  };
  const live = (title: string, pick: (cells: Cells) => LiveCell[]): string[] =>
    section(title, Object.keys(LIVE_COLUMNS), (cells) => pick(cells).map(liveRow));
  const errors = entries.flatMap((entry) => entry.errors.map((error) => `${entryName(entry)}, ${error}`));
  const runs = startedAt.length > 1 ? `Merged from ${startedAt.length} runs, begun` : 'One run, begun';
  return `${[
    '# Benchmark',
    `${runs} ${startedAt.join(', ')}, on ${machine}. ${versions.join(', ')}. The peers use ${model}.`,
    '## Targets',
    verdictTable(targets(results)),
    ...live('Dictation, 3 to 8 s takes as recorded', byStreams),
    ...live('Released on the last sound', (cells) => present(cells.cut)),
    ...section('With and without the gateway', ['Path', ...Object.keys(LIVE_COLUMNS)], gatewayRows),
    ...live('60 s takes', (cells) => present(cells['long-take'])),
    ...live('Beside 50 idle sockets', (cells) => present(cells['idle-sockets'])),
    ...section('Files under 10 s', FILE_HEADINGS, (cells) => present(cells['short-files']).map(fileRow)),
    ...section('The long file', FILE_HEADINGS, (cells) => present(cells['long-file']).map(fileRow)),
    ...section('Start and idle', ['Ready, ms', 'Idle CPU, %', 'Memory, MB'], startRows),
    ...section('Time per stage', ['Streams', 'Stage', 'Count', 'Mean, ms'], stageRows),
    ...(errors.length > 0 ? ['## Failures', ...errors.map((error) => `\`\`\`\n${error}\n\`\`\``)] : []),
  ].join('\n\n')}\n`;
}
