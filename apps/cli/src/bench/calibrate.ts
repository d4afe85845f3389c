import { formatNumber } from '@saywire/measure';
import { resolveModel } from '@saywire/stt-server';
import { availableCores } from '@saywire/system';
import { calibrateWindow, type Calibration } from '@saywire/whisper';
import { CommandError, EXIT, jsonLine, progress, terminal } from '@saywire/terminal';
import { reportDownload } from '../speech/local-server.js';
import type { BenchFlags } from './flags.js';
import { readTakes } from './read-takes.js';
import { table } from './table.js';

const MOST_CLIPS = 60;
const MOST_THREADS = 8;

function describe(model: string, { accepted, window, trials }: Calibration): string {
  const rows = trials.map((trial) => [
    `${trial.window.samples}`,
    `${trial.window.weight}`,
    formatNumber(100 * trial.disagreement, 1),
    formatNumber(100 * trial.retryRate),
    formatNumber(trial.speedup, 1),
  ]);
  const headings = ['Padding, samples', 'Weight', 'Letters changed, %', 'Retried, %', 'Speed, times'];
  const verdict = accepted
    ? `${model} will use the shortened window (${window.samples} samples, weight ${window.weight})`
    : `No shortened window was close enough to the full one. ${model} will use the full window`;
  return `${table(headings, rows)}\n${verdict} for finals, from the server's next start.\n`;
}

export async function calibrate(files: string[], flags: BenchFlags): Promise<void> {
  if (files.length === 0) {
    throw new CommandError(
      EXIT.usage,
      'The sample is too short to calibrate on. Name recordings with a minute of speech or more.',
    );
  }
  const takes = await readTakes(files, { scored: false });
  const count = Math.min(MOST_CLIPS, takes.length);
  const clips = Array.from(
    { length: count },
    (_, index) => takes[Math.floor((index * takes.length) / count)]!.pcm,
  );
  const {
    name: model,
    folder,
    cacheFolder,
    device,
  } = await resolveModel({ model: flags.model, device: flags.device, onDownloadProgress: reportDownload });
  const threads = flags.threads ?? Math.min(MOST_THREADS, availableCores());
  const options = { folder, cacheFolder, device, threads };
  const label = `Calibrating ${model}`;
  const result = await calibrateWindow(options, clips, (fraction) =>
    progress.update(label, { label, fraction }),
  ).finally(() => progress.finish(label));
  terminal.print(flags.json ? jsonLine({ model, device, clips: count, ...result }) : describe(model, result));
}
