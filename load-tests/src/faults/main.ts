import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeMachine } from '@saywire/measure';
import { ROOT } from '@saywire/testkit/checkout';
import { Command } from 'commander';
import { count, listOf, note, runCommand } from '../command-line.js';
import { verdictTable } from '../verdicts.js';
import { FULL, SHORT } from './plan.js';
import { FAULT_NAMES } from './rounds/faults.js';
import { CASES, runCases, type RunOptions } from './run.js';

interface Options extends Omit<RunOptions, 'plan'> {
  short?: boolean;
  out: string;
}

async function faults({ short, out, ...options }: Options): Promise<void> {
  const startMs = performance.now();
  const { verdicts, tables = [] } = await runCases({ ...options, plan: short ? SHORT : FULL });
  const seconds = Math.round((performance.now() - startMs) / 1000);
  const command = short ? 'npm run faults -- --short' : 'npm run faults';
  const heading = `From \`${command}\` with ${options.model}, in ${seconds} s on ${describeMachine()}.`;
  const report = `${[heading, verdictTable(verdicts), ...tables].join('\n\n')}\n`;
  mkdirSync(out, { recursive: true });
  writeFileSync(join(out, 'faults.md'), report);
  console.log(report);
  note(`Saved as faults.md in ${out}`);
  if (verdicts.some(({ met }) => met === false)) process.exitCode = 1;
}

await runCommand(
  new Command('npm run faults --')
    .description(
      'Starts a cluster on loopback, and breaks and overloads each part of it while people dictate.',
    )
    .option('--cases <names>', 'what to run', listOf(CASES), [...CASES])
    .option('--faults <names>', 'the rounds of the case "faults"', listOf(FAULT_NAMES), FAULT_NAMES)
    .option('--model <name>', "the STT servers' model", 'whisper-tiny')
    .option('--capacity <n>', 'streams on each STT server (default: from the measured cost)', count)
    .option('--short', 'less of everything, with shorter timeouts, and no verdict on times or memory')
    .option('--out <folder>', 'where the report goes', join(ROOT, 'load-tests/results'))
    .action(faults),
);
