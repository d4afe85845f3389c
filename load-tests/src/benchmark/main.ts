import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeMachine } from '@saywire/measure';
import { SaywireError } from '@saywire/protocol';
import { VERSION } from '@saywire/system';
import { ROOT } from '@saywire/testkit/checkout';
import { Command } from 'commander';
import { count, list, listOf, note, runCommand } from '../command-line.js';
import { peerVersions, preparePeers } from '../peers/environment.js';
import { peerTranscripts } from '../peers/peer-transcripts.js';
import { latencyChart } from './chart.js';
import { Material } from './material.js';
import { CASES, CONTENDER_NAMES, plan, type PlanOptions } from './plan.js';
import { report } from './report.js';
import { RESULTS_FORMAT, type Results } from './results.js';
import { runEntry } from './run-entry.js';

interface Options extends PlanOptions {
  serveArgs?: string[];
  merge?: boolean;
  out: string;
}

function earlierResults(file: string, model: string): Results | undefined {
  if (!existsSync(file)) return undefined;
  const results = JSON.parse(readFileSync(file, 'utf8')) as Results;
  if (results.format === RESULTS_FORMAT && results.model === model) return results;
  throw new SaywireError('unsupported_option', `${file} is of another format or model. Leave out --merge.`);
}

async function benchmark(options: Options): Promise<void> {
  const { out, merge, full = false, serveArgs = [] } = options;
  const model = options.models[0]!;
  const entries = plan(options);
  const earlier = merge ? earlierResults(join(out, 'benchmark.json'), model) : undefined;
  const results: Results = {
    format: RESULTS_FORMAT,
    startedAt: [...(earlier?.startedAt ?? []), new Date().toISOString()],
    machine: describeMachine(),
    versions: [`Saywire ${VERSION}`, `Node ${process.versions.node}`, ...peerVersions()],
    model,
    entries: earlier?.entries ?? [],
  };
  mkdirSync(out, { recursive: true });
  const save = (): void => {
    writeFileSync(join(out, 'benchmark.json'), JSON.stringify(results));
    writeFileSync(join(out, 'benchmark.md'), report(results));
  };

  const material = await Material.read();
  const hasPeers = [...entries, ...results.entries].some(({ contender }) => contender !== 'saywire');
  if (hasPeers) await preparePeers(model);
  const texts = hasPeers ? await peerTranscripts(model, material.takes) : undefined;
  const peerTexts = texts && new Map(material.takes.map(({ name }, index) => [name, texts[index]!]));

  for (const entry of entries) {
    let own = results.entries.find(
      (other) => other.contender === entry.contender && other.model === entry.model,
    );
    if (!own)
      results.entries.push((own = { contender: entry.contender, model: entry.model, cells: {}, errors: [] }));
    own.errors = [];
    await runEntry(entry, own, {
      material,
      serveArgs,
      full,
      save,
      peerTexts: entry.model === model ? peerTexts : undefined,
    });
    writeFileSync(join(out, 'latency.svg'), latencyChart(results));
  }
  console.log(report(results));
  note(`Saved as benchmark.json, benchmark.md and latency.svg in ${out}`);
  if (results.entries.some(({ errors }) => errors.length > 0)) process.exitCode = 1;
}

await runCommand(
  new Command('npm run benchmark --')
    .description('Measures Saywire beside other Whisper servers, on the same cores and recordings.')
    .option('--cases <names>', 'what to measure', listOf(CASES), [...CASES])
    .option('--contenders <names>', 'whom to measure', listOf(CONTENDER_NAMES), CONTENDER_NAMES)
    .option('--models <names>', "Saywire's models; the peers use the first", list, [
      'whisper-base',
      'whisper-tiny',
      'whisper-small',
    ])
    .option('--streams <counts>', 'the steps of the sweep (default: 4,8,16,24,32,48)', (text) =>
      list(text).map(count),
    )
    .option('--takes <n>', 'takes or files in each one-stream case, for every contender', count)
    .option('--full', 'more takes and steps for all: hours, where the default takes about 25 minutes')
    .option('--serve-args <args>', 'more arguments for saywire serve', list)
    .option('--merge', 'keep the figures of an earlier run in --out that this one does not measure')
    .option('--out <folder>', 'where the results go', join(ROOT, 'load-tests/results'))
    .action(benchmark),
);
