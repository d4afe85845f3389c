import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SaywireClient } from '@saywire/client';
import { percentile } from '@saywire/measure';
import { ROOT } from '@saywire/testkit/checkout';
import { Command } from 'commander';
import { markdownTable } from 'markdown-table';
import pLimit from 'p-limit';
import { count, list, listOf, runCommand } from '../command-line.js';
import { hear, REAL_TIME_STREAMS } from '../hear.js';
import { readRecordings, shuffled, type Recording } from '../recordings.js';
import { AS_DICTATED, DEFAULT_MODEL, startSaywire } from '../saywire.js';
import { LISTS, sentencesOf, TERMS, type ListName } from './lists.js';
import { holds, spoiledWords } from './scoring.js';
import { speakAll, VOICES } from './voices.js';
import { measureWaits } from './wait.js';

const TARGET_SHARE = 0.9;
const SPEECH_SETS = ['librispeech-clean', 'librispeech-other'];

interface Options {
  model: string;
  lists: ListName[];
  voices: string[];
  speech?: number;
  prose?: string[];
  realTime?: boolean;
  wait?: number;
  folder: string;
}

/** The text of the same input, without the dictionary and with it. */
interface Texts {
  reference: string;
  without: string;
  with: string;
}

function dictateTwice<Clip extends Recording>(
  url: string,
  clips: readonly Clip[],
  realTime = false,
): Promise<(Clip & Texts)[]> {
  return pLimit(REAL_TIME_STREAMS).map(clips, async (clip) => {
    const dictate = async (dictionary: boolean): Promise<string> => {
      const stream = { ...AS_DICTATED, polish: 'clean', dictionary };
      const { hypothesis, error } = await hear(url, clip, { mode: 'streamed', realTime, stream });
      if (error) throw new Error(`${clip.name}: ${error}`);
      return hypothesis;
    };
    return { ...clip, without: await dictate(false), with: await dictate(true) };
  });
}

/** A file has one sentence on each line. */
function cleanTwice(client: SaywireClient, file: string): Promise<Texts[]> {
  return pLimit(REAL_TIME_STREAMS).map(
    readFileSync(file, 'utf8').split('\n').filter(Boolean),
    async (text) => {
      const clean = async (dictionary: boolean): Promise<string> =>
        (await client.polish({ mode: 'clean', text, dictionary })).text;
      return { reference: text, without: await clean(false), with: await clean(true) };
    },
  );
}

async function names({ model, lists, voices, speech, prose = [], realTime, folder }: Options): Promise<void> {
  const spoken = [];
  for (const name of lists) spoken.push({ name, clips: await speakAll(sentencesOf(name), voices, folder) });
  const rows = [['Case', 'Out of', 'No dictionary', 'Dictionary']];
  const all: Texts[] = [];
  const addSpoiled = (name: string, texts: readonly Texts[]): void => {
    const words = texts.reduce((sum, { reference }) => sum + reference.split(' ').length, 0);
    const spoiled = texts.flatMap((each) => spoiledWords(each.reference, each.without, each.with));
    rows.push([`${name}: right words lost`, `${words}`, '', [spoiled.length, ...spoiled].join(' ')]);
    const unsaid = texts.flatMap((each) =>
      TERMS.filter(
        (term) =>
          holds(each.with, term) &&
          !holds(`${each.reference} ${each.without}`.toLowerCase(), term.toLowerCase()),
      ),
    );
    rows.push([`${name}: terms not said`, '', '', [unsaid.length, ...unsaid].join(' ')]);
    all.push(...texts.map(({ reference, without, with: text }) => ({ reference, without, with: text })));
  };

  const { url, program } = await startSaywire(model);
  try {
    const client = new SaywireClient({ url });
    await client.dictionary().import(new Blob([TERMS.join('\n')]));
    for (const { name, clips } of spoken) {
      const heard = await dictateTwice(url, clips, realTime);
      for (const kind of ['terms', 'respelled', 'lookalikes'] as const) {
        const right = (side: 'without' | 'with'): number =>
          heard.flatMap((clip) => clip[kind].filter((phrase) => holds(clip[side], phrase))).length;
        const total = heard.flatMap((clip) => clip[kind]).length;
        rows.push([`${name}: ${kind} right`, `${total}`, `${right('without')}`, `${right('with')}`]);
        if (kind === 'terms' && right('with') < TARGET_SHARE * total) process.exitCode = 1;
      }
      addSpoiled(name, heard);
    }
    for (const set of speech ? SPEECH_SETS : []) {
      const clips = await readRecordings(set, (found) => found.filter((_, index) => index % speech! === 0));
      addSpoiled(set, await dictateTwice(url, clips, realTime));
    }
    for (const file of prose) addSpoiled(file, await cleanTwice(client, file));
  } finally {
    await program.stop();
  }
  const out = join(folder, 'texts.jsonl');
  writeFileSync(out, all.map((texts) => `${JSON.stringify(texts)}\n`).join(''));
  console.log(`\n${markdownTable(rows)}\n\nEach text: ${out}`);
}

async function waits({ model, lists, voices, folder }: Options, takes: number): Promise<void> {
  const clips = await speakAll(lists.flatMap(sentencesOf), voices, folder);
  const { url, program } = await startSaywire(model);
  try {
    const measured = await measureWaits(url, shuffled(clips).slice(0, takes));
    const none = measured.get(0)!;
    const rows = [...measured].map(([size, own]) => [
      `${size}`,
      percentile(own, 0.5).toFixed(0),
      percentile(
        own.map((ms, take) => ms / none[take]!),
        0.5,
      ).toFixed(2),
    ]);
    console.log(`\n${markdownTable([['Terms', 'Median wait, ms', 'Median ratio to none'], ...rows])}`);
  } finally {
    await program.stop();
  }
}

await runCommand(
  new Command('npm run names --')
    .description('Counts the names that a dictionary gets right, and the other words that it spoils.')
    .option('--model <name>', "Saywire's model", DEFAULT_MODEL)
    .option('--lists <names>', 'the sentences', listOf(Object.keys(LISTS) as ListName[]), ['held-out'])
    .option('--voices <names>', 'installed Piper voices', list, VOICES)
    .option('--speech <n>', 'also dictate every nth LibriSpeech clip', count)
    .option('--prose <files...>', 'also clean these files, which have a sentence on each line')
    .option('--real-time', 'stream at the pace of speech')
    .option('--wait <takes>', 'instead, time the wait after release by the size of the dictionary', count)
    .option('--folder <path>', 'where the audio and the texts go', join(ROOT, 'load-tests/results/names'))
    .action((options: Options) => (options.wait ? waits(options, options.wait) : names(options))),
);
