import { markdownTable } from 'markdown-table';

export interface Verdict {
  name: string;
  target: string;
  measured: string;
  /** Null when this run did not measure it. */
  met: boolean | null;
}

export const unmeasured = (name: string, target: string): Verdict => ({
  name,
  target,
  measured: '-',
  met: null,
});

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
