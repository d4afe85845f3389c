import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { integerPrecision } from '@saywire/graphs';
import { describeMachine } from '@saywire/measure';
import { SaywireError } from '@saywire/protocol';
import { VERSION } from '@saywire/system';
import { ROOT, SAYWIRE_MAIN } from '@saywire/testkit/checkout';
import { Command } from 'commander';
import { count, list, listOf, note, runCommand } from '../command-line.js';
import { peerVersions, preparePeers } from '../peers/environment.js';
import { findWhisperCpp } from '../peers/whisper-cpp.js';
import { DEFAULT_MODEL, startSaywire } from '../saywire.js';
import { latencyChart } from './chart.js';
import { Material } from './material.js';
import {
  CASES,
  CONTENDER_NAMES,
  crowdStreams,
  plan,
  whisperOf,
  type Entry,
  type PlanOptions,
} from './plan.js';
import { progressLines, report } from './report.js';
import { RESULTS_FORMAT, type Results } from './results.js';
import { runEntry, type RunContext } from './run-entry.js';
import { targets } from './targets.js';
import { SPEECH_SET_NAMES, type SpeechSet } from './text-cases.js';

interface Options extends PlanOptions {
  sets: SpeechSet[];
  realTime?: boolean;
  merge?: boolean;
  out: string;
}

function earlierResults(file: string, model: string): Results | undefined {
  if (!existsSync(file)) return undefined;
  const results = JSON.parse(readFileSync(file, 'utf8')) as Results;
  if (results.format === RESULTS_FORMAT && results.model === model) return results;
  throw new SaywireError('unsupported_option', `${file} is of another format or model. Leave out --merge.`);
}

function releasedMain({ released, cases }: Options): string | undefined {
  if (!released && !cases?.includes('release')) return undefined;
  const main = released && resolve(released, relative(ROOT, SAYWIRE_MAIN));
  if (main && existsSync(main)) return main;
  const next = 'Give --released a checkout in which "npm run build" has been run.';
  throw new SaywireError('not_found', `There is no earlier release to compare with. ${next}`);
}

/** Whatever is missing fails now and not half an hour later, and no download or first build is timed. */
async function prepare(entries: readonly Entry[], options: Options): Promise<void> {
  const { serveArgs, whisperCpp, whisperCppModel } = options;
  for (const { contender, model } of entries.toReversed()) {
    if (contender === 'whisper.cpp') findWhisperCpp(model, whisperCpp, whisperCppModel);
    else if (contender === 'saywire') await (await startSaywire(model, serveArgs)).program.stop();
    else await preparePeers(model);
  }
}

function saver(results: Results, out: string): () => void {
  mkdirSync(out, { recursive: true });
  const printed = new Set(progressLines(results));
  return () => {
    writeFileSync(join(out, 'benchmark.json'), JSON.stringify(results));
    writeFileSync(join(out, 'benchmark.md'), report(results));
    for (const line of progressLines(results).filter((line) => !printed.has(line))) {
      printed.add(line);
      note(`  ${line}`);
    }
  };
}

async function benchmark(options: Options): Promise<void> {
  const { out, merge, full = false, realTime = full } = options;
  const model = whisperOf(options);
  const entries = plan(options);
  const earlier = merge ? earlierResults(join(out, 'benchmark.json'), model) : undefined;
  const results: Results = {
    format: RESULTS_FORMAT,
    startedAt: [...(earlier?.startedAt ?? []), new Date().toISOString()],
    machine: describeMachine(),
    versions: [`Saywire ${VERSION}`, `Node ${process.versions.node}`, ...peerVersions()],
    model,
    judged: options.models[0],
    // What the CPU does, whatever SAYWIRE_WEIGHT_BITS asks for.
    hasVnni: (await integerPrecision('')) === 'int8',
    entries: earlier?.entries ?? [],
  };
  const context: RunContext = {
    ...options,
    realTime,
    releasedMain: releasedMain(options),
    crowd: crowdStreams(results.hasVnni),
    material: await Material.read(),
    save: saver(results, out),
  };
  await prepare(entries, options);

  for (const entry of entries) {
    let own = results.entries.find(
      (other) => other.contender === entry.contender && other.model === entry.model,
    );
    if (!own)
      results.entries.push((own = { contender: entry.contender, model: entry.model, cells: {}, errors: [] }));
    own.errors = [];
    await runEntry(entry, own, context);
    writeFileSync(join(out, 'latency.svg'), latencyChart(results));
  }
  console.log(report(results));
  note(`Saved as benchmark.json, benchmark.md and latency.svg in ${out}`);
  const hasFailed = results.entries.some(({ errors }) => errors.length > 0);
  if (hasFailed || targets(results).some(({ met }) => met === false)) process.exitCode = 1;
}

await runCommand(
  new Command('npm run benchmark --')
    .description(
      'Measures Saywire beside other servers, on the same cores and recordings. Exits with 1 on a miss.',
    )
    .option(
      '--cases <names>',
      `what to measure, of ${CASES.join(', ')} (default: those behind the targets)`,
      listOf(CASES),
    )
    .option(
      '--contenders <names>',
      `whom to measure, of ${CONTENDER_NAMES.join(', ')}`,
      listOf(CONTENDER_NAMES),
    )
    .option(
      '--models <names>',
      "Saywire's models; the targets judge the first, and the peers run it if it is a Whisper",
      list,
      [DEFAULT_MODEL],
    )
    .option('--streams <counts>', 'the steps of the sweep (default: 4,12,24)', (text) =>
      list(text).map(count),
    )
    .option(
      '--sets <names>',
      'the recordings of the cases "streamed" and "files"',
      listOf(SPEECH_SET_NAMES),
      SPEECH_SET_NAMES,
    )
    .option('--takes <n>', 'takes or clips in each case, for every contender', count)
    .option('--real-time', 'speak the 25 s and 60 s takes in real time from their start')
    .option('--full', 'every case and peer, with more takes: hours, where the default takes half an hour')
    .option('--released <folder>', 'a built checkout of an earlier release, to hold Whisper against')
    .option('--whisper-cpp <file>', "whisper.cpp's whisper-server, which then joins the peers")
    .option('--whisper-cpp-model <file>', "its ggml file (default: the one in its checkout's models/)")
    .option('--serve-args <args>', 'more arguments for saywire serve', list)
    .option('--merge', 'keep the figures of an earlier run in --out that this one does not measure')
    .option('--out <folder>', 'where the results go', join(ROOT, 'load-tests/results'))
    .action(benchmark),
);
