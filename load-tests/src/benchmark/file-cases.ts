import { errorRate, sum, watchResources, wordErrors } from '@saywire/measure';
import type { Entrant } from '../entrant.js';
import type { Recording } from '../recordings.js';
import { settle } from './live-cases.js';
import { secondsOf } from './material.js';
import type { FileCell } from './results.js';

/** One file after another, each timed from its path to its text, so decoding and any upload count. */
export async function fileCell(entrant: Entrant, files: readonly Recording[]): Promise<FileCell> {
  await settle(entrant);
  const watch = await watchResources(entrant.program.pid);
  const startedMs = performance.now();
  const texts: string[] = [];
  for (const file of files) texts.push(await entrant.transcribeFile!(file));
  const seconds = (performance.now() - startedMs) / 1000;
  const { cpuSeconds, peakPssMb, peakRssMb } = await watch.stop();
  const audioSeconds = sum(files.map(secondsOf));
  return {
    files: files.length,
    audioSeconds,
    timesRealTime: audioSeconds / seconds,
    werPercent: errorRate(
      files.map((file, index) => wordErrors(file.reference, texts[index]!, file.language)),
    ),
    cpuSecondsPerAudioSecond: cpuSeconds / audioSeconds,
    peakMb: peakPssMb ?? peakRssMb,
  };
}
