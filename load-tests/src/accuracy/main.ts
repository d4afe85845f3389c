import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '@saywire/testkit/checkout';
import { Command } from 'commander';
import pLimit from 'p-limit';
import { count, list, listOf, note, runCommand } from '../command-line.js';
import { hear, MODES, REAL_TIME_STREAMS, type Mode } from '../hear.js';
import { peerTranscripts } from '../peers/peer-transcripts.js';
import { COMPARED_WHISPER, DEFAULT_MODEL, isWhisper, startSaywire } from '../saywire.js';
import { verdictTable } from '../verdicts.js';
import { judge, type Row } from './criteria.js';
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

async function collectRows(url: string, options: Options): Promise<Row[]> {
  const { model, sets, modes, every, out } = options;
  // Unpaced audio would skip Parakeet's streaming encoder, which makes the text of a real dictation.
  const { realTime = !isWhisper(model), jobs = realTime && isWhisper(model) ? 12 : REAL_TIME_STREAMS } =
    options;
  mkdirSync(dirname(out), { recursive: true });
  writeFileSync(out, '');
  const all: Row[] = [];
  for (const set of sets) {
    const recordings = await readSet(set, every);
    const hotwords = set === 'nonspeech-hotwords' ? HOTWORDS : undefined;
    const peers = await peerTranscripts(isWhisper(model) ? model : COMPARED_WHISPER, recordings, hotwords);
    for (const mode of modes) {
      const rows = await pLimit(jobs).map(recordings, async (recording, index): Promise<Row> => {
        const heard = await hear(url, recording, { mode, realTime, stream: { hotwords } });
        if (heard.error) note(`${heard.file}: ${heard.error}`);
        const row = { set, mode, ...heard, peer: peers[index]! };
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
    .description("Scores Saywire's text, streamed and from files, beside faster-whisper's.")
    .option(
      '--model <name>',
      `Saywire's model; faster-whisper runs the same Whisper, or else ${COMPARED_WHISPER}`,
      DEFAULT_MODEL,
    )
    .option('--sets <names>', 'the recordings', listOf(SETS), [...SETS])
    .option('--modes <names>', 'how the audio reaches Saywire', listOf(MODES), [...MODES])
    .option('--every <n>', 'use only every nth clip', count, 1)
    .option(
      '--real-time',
      'stream at the pace of speech, so that finals build on partials (default for Parakeet)',
    )
    .option('--no-real-time', 'stream as fast as the server reads (default for Whisper)')
    .option('--jobs <n>', 'clips at once (default: 4, or 12 for Whisper in real time)', count)
    .option('--server <url>', 'use a running server, which must have the same model')
    .option('--serve-args <args>', 'more arguments for saywire serve', list)
    .option('--out <file>', "where each clip's text goes", join(ROOT, 'load-tests/results/accuracy.jsonl'))
    .action(accuracy),
);
