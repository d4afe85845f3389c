import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { dictate, saywireContender } from '@saywire/measure';
import { SaywireError, type StreamOptions } from '@saywire/protocol';
import { ROOT } from '@saywire/testkit/checkout';
import { Command } from 'commander';
import pLimit from 'p-limit';
import { count, list, listOf, note, runCommand } from '../command-line.js';
import { peerTranscripts } from '../peers/peer-transcripts.js';
import type { Recording } from '../recordings.js';
import { startSaywire, transcribeFile } from '../saywire.js';
import { verdictTable } from '../verdicts.js';
import { judge, MODES, type Mode, type Row } from './criteria.js';
import { errorTable } from './error-table.js';
import { HOTWORDS, readSet, SETS, type SetName } from './sets.js';

interface Options {
  model: string;
  sets: SetName[];
  modes: Mode[];
  every: number;
  jobs?: number;
  realTime?: boolean;
  server?: string;
  serveArgs?: string[];
  out: string;
}

const PATIENCE_MS = 300_000;

async function hear(
  url: string,
  recording: Recording,
  { mode, realTime, stream }: { mode: Mode; realTime: boolean; stream: StreamOptions },
): Promise<Pick<Row, 'hypothesis' | 'error'>> {
  if (mode === 'file') {
    return transcribeFile(url, recording, stream).then(
      (hypothesis) => ({ hypothesis }),
      (error) => ({ hypothesis: '', error: SaywireError.from(error).message }),
    );
  }
  const take = await dictate(saywireContender({ url, stream }), recording, {
    realTime,
    patienceMs: PATIENCE_MS,
  });
  return { hypothesis: take.text, error: take.error?.message };
}

async function collectRows(url: string, options: Options): Promise<Row[]> {
  const { model, sets, modes, every, realTime = false, jobs = realTime ? 12 : 4, out } = options;
  mkdirSync(dirname(out), { recursive: true });
  writeFileSync(out, '');
  const all: Row[] = [];
  for (const set of sets) {
    const recordings = await readSet(set, every);
    const hotwords = set === 'nonspeech-hotwords' ? HOTWORDS : undefined;
    const peers = await peerTranscripts(model, recordings, hotwords);
    for (const mode of modes) {
      const rows = await pLimit(jobs).map(recordings, async (recording, index): Promise<Row> => {
        const { name: file, language, reference } = recording;
        const heard = await hear(url, recording, { mode, realTime, stream: { hotwords } });
        if (heard.error) note(`${file}: ${heard.error}`);
        const row = { set, mode, file, language, reference, ...heard, peer: peers[index]! };
        appendFileSync(out, `${JSON.stringify(row)}\n`);
        return row;
      });
      all.push(...rows);
      for (const { name, measured } of judge(rows)) note(`${name}: ${measured}`);
    }
  }
  return all;
}

async function accuracy(options: Options): Promise<void> {
  const own = options.server ? undefined : await startSaywire(options.model, options.serveArgs);
  const rows = await collectRows(options.server ?? own!.url, options).finally(() => own?.program.stop());
  const verdicts = judge(rows);
  console.log(`\n${errorTable(rows)}\n\n${verdictTable(verdicts)}\n\nEach clip's text: ${options.out}`);
  if (verdicts.some(({ met }) => !met)) process.exitCode = 1;
}

await runCommand(
  new Command('npm run accuracy --')
    .description(
      "Scores Saywire's text, streamed and from files, beside faster-whisper's with the same model.",
    )
    .option('--model <name>', 'the model of both', 'whisper-base')
    .option('--sets <names>', 'the recordings', listOf(SETS), [...SETS])
    .option('--modes <names>', 'how the audio reaches Saywire', listOf(MODES), [...MODES])
    .option('--every <n>', 'use only every nth clip', count, 1)
    .option('--real-time', 'stream at the pace of speech, so that finals build on partials')
    .option('--jobs <n>', 'clips at once (default: 4, or 12 in real time)', count)
    .option('--server <url>', 'use a running server, which must have the same model')
    .option('--serve-args <args>', 'more arguments for saywire serve', list)
    .option('--out <file>', "where each clip's text goes", join(ROOT, 'load-tests/results/accuracy.jsonl'))
    .action(accuracy),
);
