import { errorRate, formatNumber, scoredWords, totalErrors, wordErrors } from '@saywire/measure';
import type { ScoringOptions, WordErrors } from '@saywire/measure';
import { MODES, type Heard, type Mode } from '../hear.js';
import type { Verdict } from '../verdicts.js';
import type { SetName } from './sets.js';

export interface Row extends Heard {
  set: SetName;
  mode: Mode;
  /** faster-whisper's text. */
  peer: string;
}

export type Side = 'hypothesis' | 'peer';

export const errorsOf = (rows: readonly Row[], side: Side, options?: ScoringOptions): WordErrors[] =>
  rows.map((row) => wordErrors(row.reference, row[side], row.language, options));

/** Without the normaliser, which reads "six six" as 66. */
export function repeatsAWord(text: string): boolean {
  const words = text.toLowerCase().match(/[\p{L}\p{N}']+/gu) ?? [];
  return new Set(words).size < words.length || /^(\d)\1+$/.test(words.join(''));
}

/** The text stops on an earlier word. A last word that is there but misheard is counted by the WER. */
export function losesLastWord(reference: string, text: string): boolean {
  const said = scoredWords(reference);
  const last = scoredWords(text).at(-1);
  return last === undefined || (last !== said.at(-1) && said.slice(-4).includes(last));
}

type Judge = (rows: readonly Row[]) => Omit<Verdict, 'name'>;

const withinPoints =
  (points: number): Judge =>
  (rows) => {
    const ours = errorRate(errorsOf(rows, 'hypothesis'))!;
    const theirs = errorRate(errorsOf(rows, 'peer'))!;
    return {
      target: `WER at most ${points} above faster-whisper's`,
      measured: `${formatNumber(ours, 2)} against ${formatNumber(theirs, 2)}`,
      met: ours - theirs <= points,
    };
  };

const fewWrong: Judge = (rows) => {
  const ours = totalErrors(errorsOf(rows, 'hypothesis')).errors;
  const theirs = totalErrors(errorsOf(rows, 'peer')).errors;
  const repeated = rows.filter(({ hypothesis }) => repeatsAWord(hypothesis)).length;
  return {
    target: 'at most 2 more words wrong, none repeated',
    measured: `${ours} against ${theirs} wrong, ${repeated} repeated`,
    met: ours <= theirs + 2 && repeated === 0,
  };
};

const silent: Judge = (rows) => {
  const empty = (side: Side): number => rows.filter((row) => row[side] === '').length;
  return {
    target: 'text for at most 1 clip',
    measured: `${empty('hypothesis')} of ${rows.length} empty, against ${empty('peer')}`,
    met: rows.length - empty('hypothesis') <= 1,
  };
};

const keepsLastWord: Judge = (rows) => {
  const lost = (side: Side): number => rows.filter((row) => losesLastWord(row.reference, row[side])).length;
  return {
    target: 'no last word lost',
    measured: `${lost('hypothesis')} of ${rows.length} lost, against ${lost('peer')}`,
    met: lost('hypothesis') === 0,
  };
};

const CRITERIA: [SetName[], Judge][] = [
  [['librispeech-clean'], withinPoints(0.5)],
  [['librispeech-other'], withinPoints(0.5)],
  [['librispeech-clean', 'librispeech-other'], withinPoints(0.5)],
  [['multilingual'], withinPoints(2)],
  [['short'], fewWrong],
  [['nonspeech'], silent],
  [['nonspeech-hotwords'], silent],
  [['cut'], keepsLastWord],
];

/** One verdict for each criterion and mode that the rows cover. A clip that ended in an error misses its criterion. */
export function judge(all: readonly Row[]): Verdict[] {
  return CRITERIA.flatMap(([sets, criterion]) =>
    MODES.flatMap((mode) => {
      const rows = all.filter((row) => row.mode === mode && sets.includes(row.set));
      if (!sets.every((set) => rows.some((row) => row.set === set))) return [];
      const verdict = {
        name: `${sets.length > 1 ? 'both LibriSpeech sets' : sets[0]}, ${mode}`,
        ...criterion(rows),
      };
      const failed = rows.filter(({ error }) => error).length;
      return failed ? { ...verdict, measured: `${verdict.measured}, ${failed} failed`, met: false } : verdict;
    }),
  );
}
