import { markdownTable } from 'markdown-table';

export interface Verdict {
  name: string;
  target: string;
  measured: string;
  /** Null when this run did not measure it. */
  met: boolean | null;
}

/** Undefined when this run did not measure it. */
export type Finding = Pick<Verdict, 'measured' | 'met'> | undefined;
export type TargetRow = [name: string, target: string, finding: Finding];

export const toVerdict = ([name, target, finding]: TargetRow): Verdict => ({
  name,
  target,
  ...(finding ?? { measured: 'not measured', met: null }),
});

/** Refusing or failing a take must never buy a short wait or a low error rate. */
export const ifNoneLost = (lostTakes: number, finding: NonNullable<Finding>): Finding =>
  lostTakes ? { measured: `${finding.measured}; ${lostTakes} refused or failed`, met: false } : finding;

export const verdictTable = (verdicts: readonly Verdict[]): string =>
  markdownTable([
    ['Case', 'Target', 'Measured', 'Result'],
    ...verdicts.map(({ name, target, measured, met }) => [
      name,
      target,
      measured,
      met === null ? 'not run' : met ? 'met' : 'MISSED',
    ]),
  ]);
