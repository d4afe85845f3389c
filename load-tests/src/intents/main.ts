import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DEFAULT_INTENT_THRESHOLD, SaywireClient } from '@saywire/client';
import { launchSaywire } from '@saywire/measure';
import { ROOT, SAYWIRE_MAIN } from '@saywire/testkit/checkout';
import { corpus, CORPUS_FOLDER, hasCorpus } from '@saywire/testkit/corpus';
import { Command } from 'commander';
import { markdownTable } from 'markdown-table';
import { listOf, note, runCommand } from '../command-line.js';
import { commandSetsSchema, firedAt, runTrials, tally, type CommandSet, type Trial } from './score.js';

const HALVES = ['tuning', 'held-out'] as const;
const SETS = [...HALVES, 'corpus'] as const;
type SetName = (typeof SETS)[number];

const THRESHOLDS = [0.6, DEFAULT_INTENT_THRESHOLD, 0.8, 0.9];
const CORPUS_FOLDERS = ['librispeech-clean', 'librispeech-other', 'meetings', 'multilingual', 'short'];
const COMMAND_WORDS = 6;

const readHalf = (half: string): CommandSet[] =>
  commandSetsSchema.parse(
    JSON.parse(readFileSync(join(ROOT, 'load-tests', 'intent-cases', `${half}.json`), 'utf8')),
  );

/** Long lines are never compared, so each sentence is also cut into pieces of a command's length. */
function corpusLines(): string[] {
  const sentences = CORPUS_FOLDERS.flatMap(corpus).flatMap(({ text }) => text?.split(/(?<=[.?!])\s+/) ?? []);
  const pieces = sentences.flatMap(
    (sentence) => sentence.match(new RegExp(`\\S+( \\S+){0,${COMMAND_WORDS - 1}}`, 'g')) ?? [],
  );
  return [...new Set([...sentences, ...pieces])].filter(Boolean);
}

function commandSets(name: SetName): CommandSet[] {
  if (name !== 'corpus') return readHalf(name);
  const commands = HALVES.flatMap(readHalf).flatMap((set) => Object.keys(set.commands));
  const withoutParaphrases = Object.fromEntries(commands.map((command) => [command, []]));
  return [{ commands: withoutParaphrases, negations: [], otherCommands: [], talk: corpusLines() }];
}

function noteMistakes(trials: Trial[]): void {
  for (const trial of trials) {
    const fired = firedAt(trial, DEFAULT_INTENT_THRESHOLD);
    if (fired === trial.wanted) continue;
    const closest = trial.match ? ` (${trial.match.intent}, ${trial.match.similarity.toFixed(2)})` : '';
    note(`${fired ? 'False fire' : 'Miss'}: ${trial.text}${closest}`);
  }
}

async function report({ sets, mistakes }: { sets: SetName[]; mistakes?: boolean }): Promise<void> {
  const { url, program } = await launchSaywire(
    SAYWIRE_MAIN,
    ['--role', 'stt', '--model', 'whisper-tiny', '--workers', '1'],
    {
      SAYWIRE_ENGINE_INTENTS: 'true',
    },
  );
  const rows = [['Set', 'Threshold', 'Hits', 'Wrong command', 'Negations', 'Other commands', 'Talk']];
  try {
    const client = new SaywireClient({ url });
    for (const name of sets) {
      if (name === 'corpus' && !hasCorpus) {
        note(`There is no corpus in ${CORPUS_FOLDER}, so it is left out. Set SAYWIRE_CORPUS.`);
        continue;
      }
      const trials: Trial[] = [];
      for (const set of commandSets(name))
        trials.push(...(await runTrials(client, set, Math.min(...THRESHOLDS))));
      if (mistakes) noteMistakes(trials);
      rows.push(...THRESHOLDS.map((threshold) => [name, String(threshold), ...tally(trials, threshold)]));
    }
  } finally {
    await program.stop();
  }
  console.log(markdownTable(rows));
}

await runCommand(
  new Command('intents')
    .description("Counts the intent listener's hits and false fires.")
    .option('--sets <names>', `any of ${SETS.join(', ')}`, listOf(SETS), [...SETS])
    .option('--mistakes', 'list each miss and false fire at the default threshold')
    .action(report),
);
