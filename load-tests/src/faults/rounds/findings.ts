import { formatNumber, sum } from '@saywire/measure';
import { samplesToSeconds } from '@saywire/protocol';
import { markdownTable } from 'markdown-table';
import type { Findings } from '../rig/rig.js';
import type { Attempt } from './attempts.js';
import { FAULTS } from './faults.js';
import type { References, Round } from './round.js';
import { compareWords } from './words.js';

const seconds = (ms: number): string => formatNumber(ms / 1000, 1);
const longest = (attempts: readonly Attempt[]): string =>
  seconds(Math.max(...attempts.map(({ waitMs }) => waitMs)));

/** What went wrong in a round, a line each. */
export function problemsOf(round: Round, references: References): string[] {
  const problems = [...round.takes, ...round.jobs].flatMap(({ name, text, failure, brokenPromise }) => {
    const reference = references.get(name)!;
    const isWrong = compareWords(reference, text) === 'lost or doubled';
    const problem = failure ?? brokenPromise ?? (isWrong && `"${text}" is not "${reference}"`);
    return problem ? [`${name}: ${problem}`] : [];
  });
  if (round.overchargedSeconds !== 0) problems.push(`usage is off by ${round.overchargedSeconds} s`);
  return problems;
}

const recoveryTable = (rounds: readonly Round[]): string =>
  markdownTable([
    ['Fault', 'Takes', 'Moved', 'Longest pause, s', 'Slowest job, s', 'Kept away, s', 'Back after, s'],
    ...rounds.map(({ fault, takes, jobs, awayMs, returnMs }) => [
      FAULTS[fault][0],
      String(takes.length),
      String(takes.filter(({ hasMoved }) => hasMoved).length),
      longest(takes),
      longest(jobs),
      seconds(awayMs),
      seconds(returnMs),
    ]),
  ]);

export function judgeRounds(
  rounds: readonly Round[],
  references: References,
  least: { takes: number; jobs: number },
): Findings {
  const takes = rounds.flatMap((round) => round.takes);
  const jobs = rounds.flatMap((round) => round.jobs);
  const all = [...takes, ...jobs];
  const finished = (attempts: Attempt[]): Attempt[] => attempts.filter(({ failure }) => !failure);
  const words = finished(all).map(({ name, text }) => compareWords(references.get(name)!, text));
  const [wrong, misheard] = ['lost or doubled', 'misheard'].map(
    (kind) => words.filter((each) => each === kind).length,
  );
  const moved = takes.filter(({ hasMoved }) => hasMoved).length;
  const broken = takes.filter(({ brokenPromise }) => brokenPromise).length;
  const extraJobs = sum(rounds.map((round) => round.extraJobs));
  const sent = samplesToSeconds(sum(all.map(({ samples }) => samples)));
  const off = sum(rounds.map(({ overchargedSeconds }) => Math.abs(overchargedSeconds)));
  const verdicts = [
    {
      name: 'Faults: takes',
      target: `none lost, of ${least.takes} or more`,
      measured: `${finished(takes).length} of ${takes.length} finished, ${moved} after a move`,
      met: finished(takes).length === takes.length && takes.length >= least.takes,
    },
    {
      name: 'Faults: jobs',
      target: `none lost or made twice, of ${least.jobs} or more`,
      measured: `${finished(jobs).length} of ${jobs.length} completed, ${extraJobs} made twice`,
      met: finished(jobs).length === jobs.length && jobs.length >= least.jobs && extraJobs === 0,
    },
    {
      name: 'Faults: words',
      target: 'none lost or doubled',
      measured: `in ${wrong} of ${words.length} texts; ${misheard} had one word heard otherwise`,
      met: wrong === 0,
    },
    { name: 'Faults: line promises', target: 'none broken', measured: `${broken} broken`, met: broken === 0 },
    {
      name: 'Faults: usage',
      target: 'equal to the audio sent',
      measured: `off by ${formatNumber(off, 3)} s in ${formatNumber(sent)} s`,
      met: off === 0,
    },
  ];
  return { verdicts, tables: [recoveryTable(rounds)] };
}
