import { errorRate, formatNumber, totalErrors, type ScoringOptions } from '@saywire/measure';
import { markdownTable } from 'markdown-table';
import { MODES } from '../hear.js';
import { errorsOf, type Row, type Side } from './criteria.js';

function line(name: string, rows: readonly Row[], options?: ScoringOptions): string[] {
  const byMode = MODES.map((mode) => rows.filter((row) => row.mode === mode));
  const once = byMode.find(({ length }) => length > 0)!;
  const rate = (some: Row[], side: Side): string => formatNumber(errorRate(errorsOf(some, side, options)), 2);
  const { words } = totalErrors(errorsOf(once, 'peer'));
  return [
    name,
    `${once.length}`,
    `${words}`,
    ...byMode.map((some) => rate(some, 'hypothesis')),
    rate(once, 'peer'),
  ];
}

/** WER in percent for each set, and for each language of a set that has several. */
export function errorTable(all: readonly Row[]): string {
  const spoken = all.filter(({ reference }) => reference);
  const lines = [...new Set(spoken.map(({ set }) => set))].flatMap((set) => {
    const rows = spoken.filter((row) => row.set === set);
    const languages = [...new Set(rows.map(({ language }) => language))];
    const parts = languages.flatMap((language) => {
      const some = rows.filter((row) => row.language === language);
      const asWritten =
        language === 'zh' ? [line(`${set}: zh, Traditional as errors`, some, { keepScript: true })] : [];
      return [line(`${set}: ${language}`, some), ...asWritten];
    });
    return [line(set, rows), ...(languages.length > 1 ? parts : [])];
  });
  return markdownTable([['WER, %', 'Clips', 'Words', 'Streamed', 'From files', 'faster-whisper'], ...lines]);
}
