import { join } from 'node:path';
import type { Recognition, RecognitionRequest, SpeechEngine } from '@saywire/engine';
import { ensureWhisperModel } from '@saywire/hub';
import { samplesToSeconds } from '@saywire/protocol';
import { homeFolders } from '@saywire/system';
import { readPcm } from '@saywire/audio';
import { SAMPLE_PATH } from '@saywire/testkit/checkout';
import { openWhisper } from '@saywire/whisper';
import { Command } from 'commander';
import { markdownTable } from 'markdown-table';
import { list, runCommand } from '../command-line.js';
import { measureCorePeak, type CorePeak } from './core-peak.js';
import { modelWork } from './model-work.js';

const ROUNDS = 3;
const BATCH = 8;
const POSITIONS_PER_SECOND = 50;
/** What a final's shortened window adds to the audio. */
const PADDING_POSITIONS = 12 + 64;

/** The best time of each stage for one line, when `batch` of them run together. */
async function stageMs(
  engine: SpeechEngine,
  request: RecognitionRequest,
  batch = 1,
): Promise<(stage: string) => number> {
  const rounds: Recognition[][] = [];
  while (rounds.length < (batch > 1 ? 1 : ROUNDS)) {
    rounds.push(
      await Promise.all(
        Array.from({ length: batch }, () =>
          engine.recognize(request, { priority: 'file', cancelled: false }),
        ),
      ),
    );
  }
  return (stage) =>
    Math.min(
      ...rounds.map((lines) => lines.reduce((sum, { stats }) => sum + stats.stageMs[stage]!, 0) / batch),
    );
}

async function modelRow(model: string, pcm: Int16Array, peak: CorePeak): Promise<string[]> {
  const { folder } = await ensureWhisperModel(model);
  const engine = await openWhisper({
    folder,
    cacheFolder: join(homeFolders().models, 'graphs'),
    device: 'cpu',
    threads: 1,
  });
  const request = { pcm, quality: 'final', language: 'en' } as const;
  const { draft } = await engine.recognize(request);
  const alone = await stageMs(engine, request);
  const drafted = await stageMs(engine, { ...request, draft });
  const batched = await stageMs(engine, request, BATCH);
  await engine.close();

  const work = modelWork(folder, samplesToSeconds(pcm.length) * POSITIONS_PER_SECOND + PADDING_POSITIONS);
  const tokens = draft!.tokens.length + 1;
  const cell = (ms: number, amount: number, rate: number): string =>
    `${ms.toFixed(ms < 20 ? 1 : 0)} (${Math.round((100_000 * amount) / ms / rate)}%)`;
  return [
    model,
    alone('features').toFixed(1),
    cell(alone('encoder'), work.encoder, peak.int8Rate),
    cell(alone('decoder') / tokens, work.decoderBytes, peak.readRate),
    cell(batched('decoder') / tokens, work.decoderToken, peak.int8Rate),
    cell(drafted('decoder') / tokens, work.decoderToken, peak.int8Rate),
  ];
}

await runCommand(
  new Command('npm run stages --')
    .description("Times the Whisper engine's stages on one core, against that core's measured peak.")
    .option('--models <names>', 'which models', list, ['whisper-tiny', 'whisper-base', 'whisper-small'])
    .action(async ({ models }: { models: string[] }) => {
      const pcm = await readPcm(SAMPLE_PATH);
      const peak = await measureCorePeak();
      const rows = [
        [
          'Model',
          'Mel',
          'Encoder (of int8 peak)',
          'Token alone (of read rate)',
          `Token, batch of ${BATCH} (of int8 peak)`,
          'Draft token (of int8 peak)',
        ],
      ];
      for (const model of models) rows.push(await modelRow(model, pcm, peak));
      const [operations, bytes] = [peak.int8Rate, peak.readRate].map((rate) => (rate / 1e9).toFixed(1));
      console.log(
        `One core peaks at ${operations} billion int8 multiply-adds a second, and reads weights at ${bytes} GB/s.`,
      );
      console.log(
        `Milliseconds for a final of ${samplesToSeconds(pcm.length).toFixed(1)} s:\n\n${markdownTable(rows)}`,
      );
    }),
);
