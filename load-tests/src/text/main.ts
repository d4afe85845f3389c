import { readFileSync } from 'node:fs';
import { SaywireClient } from '@saywire/client';
import { Command } from 'commander';
import { markdownTable } from 'markdown-table';
import { listOf, note, runCommand } from '../command-line.js';
import { DEFAULT_MODEL, startSaywire } from '../saywire.js';
import { toVerdict, verdictTable, type TargetRow } from '../verdicts.js';
import { dictateAll } from './dictations.js';
import { corpusProse, mendCorrections, proseChanges, timeRules, type Prose } from './typed-text.js';

const PARTS = ['dictations', 'corrections', 'prose', 'speed'] as const;

interface Flags {
  parts: (typeof PARTS)[number][];
  model: string;
  polish: string;
  prose?: string[];
  language: string;
}

const percent = (count: number, total: number): string => `${((100 * count) / total).toFixed(1)}%`;

async function dictations(client: SaywireClient, polish: string): Promise<TargetRow[]> {
  const takes = await dictateAll(client, polish);
  const tally = (some: typeof takes): string =>
    `${some.filter(({ isRight }) => isRight).length} of ${some.length}`;
  const ofKind = (kind: string): typeof takes => takes.filter((take) => take.kind === kind);
  const kinds = [...new Set(takes.map(({ kind }) => kind))];
  console.log(
    `${markdownTable([['Kind', 'Sent unedited'], ...kinds.map((kind) => [kind, tally(ofKind(kind))])])}\n`,
  );
  for (const { name, said, raw, text } of takes.filter(({ isRight }) => !isRight))
    note(`${name}\n  said:    ${said}\n  heard:   ${raw}\n  written: ${JSON.stringify(text)}`);
  const prose = ofKind('leave-alone');
  return [
    [
      'Sent unedited',
      '7 in 8',
      { measured: tally(takes), met: takes.filter(({ isRight }) => isRight).length * 8 >= takes.length * 7 },
    ],
    ['Left alone', 'all', { measured: tally(prose), met: prose.every(({ isRight }) => isRight) }],
  ];
}

async function corrections(client: SaywireClient): Promise<TargetRow[]> {
  const { total, right, lost } = await mendCorrections(client);
  return [
    [
      'Corrections exactly right',
      '65%',
      { measured: `${percent(right, total)} of ${total}`, met: right >= 0.65 * total },
    ],
    ['A meant word lost', 'under 2%', { measured: percent(lost, total), met: lost < 0.02 * total }],
  ];
}

/** Some changes are right, as "ten percent" in digits, so they are listed to be read. */
function prose({ prose: files = [], language }: Flags): void {
  const fromFile = (file: string): Prose[] =>
    readFileSync(file, 'utf8')
      .split(/\r?\n/)
      .flatMap((text) => (text.trim() ? { text: text.trim(), language } : []));
  const sentences = files.length > 0 ? files.flatMap(fromFile) : corpusProse();
  const changes = proseChanges(sentences);
  for (const { text, written } of changes) note(`- ${text}\n+ ${JSON.stringify(written)}`);
  console.log(`The rules changed ${changes.length} of ${sentences.length} sentences of prose.\n`);
}

function speed(): TargetRow[] {
  const { shortMs, growth } = timeRules();
  return [
    ['Rules, 100 words', 'under 5 ms', { measured: `${shortMs.toFixed(2)} ms`, met: shortMs < 5 }],
    [
      'Time for a word at 100 times the length',
      'under 2 times',
      { measured: `${growth.toFixed(2)} times`, met: growth < 2 },
    ],
  ];
}

async function report(flags: Flags): Promise<void> {
  const { parts } = flags;
  const rows = parts.includes('speed') ? speed() : [];
  if (parts.includes('prose')) prose(flags);
  if (parts.includes('dictations') || parts.includes('corrections')) {
    const { url, program } = await startSaywire(flags.model);
    try {
      const client = new SaywireClient({ url });
      if (parts.includes('corrections')) rows.unshift(...(await corrections(client)));
      if (parts.includes('dictations')) rows.unshift(...(await dictations(client, flags.polish)));
    } finally {
      await program.stop();
    }
  }
  const verdicts = rows.map(toVerdict);
  if (verdicts.length > 0) console.log(verdictTable(verdicts));
  if (verdicts.some(({ met }) => met === false)) process.exitCode = 1;
}

await runCommand(
  new Command('unedited')
    .description('Measures how often a take can be sent without an edit.')
    .option('--parts <names>', `any of ${PARTS.join(', ')}`, listOf(PARTS), [...PARTS])
    .option('--model <name>', 'the speech model', DEFAULT_MODEL)
    .option('--polish <mode>', 'the mode for the dictations', 'clean')
    .option(
      '--prose <files...>',
      "UTF-8 text with a sentence on each line, in place of the corpus's references",
    )
    .option('--language <code>', 'the language of those files', 'en')
    .action(report),
);
