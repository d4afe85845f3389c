import type { EngineOptions, Recognition } from '@saywire/engine';
import { lettersOf, samplesToSeconds, SaywireError } from '@saywire/protocol';
import { distance } from 'fastest-levenshtein';
import { FULL_WINDOW, type WindowShape } from '../features/window.js';
import { openEngine } from '../open-whisper.js';
import { saveCalibration, SHORT_WINDOW } from './window-profiles.js';

/** Quickest first. */
const CANDIDATES: readonly WindowShape[] = [
  SHORT_WINDOW,
  { margin: 25, samples: 128, weight: 0.25 },
  { margin: 25, samples: 256, weight: 0.5 },
  { margin: 50, samples: 512, weight: 0.75 },
];
const LEAST_SECONDS = 60;
/** Two equally accurate runs still spell a few unclear words differently. */
const MOST_DISAGREEMENT = 0.02;
const MOST_RETRIES = 0.15;

export interface WindowTrial {
  window: WindowShape;
  /** The share of letters that differ from the full window's text. */
  disagreement: number;
  /** The share of clips that fell back on the full window. */
  retryRate: number;
  speedup: number;
}

export interface Calibration {
  accepted: boolean;
  /** The window that finals will use from the next start. */
  window: WindowShape;
  trials: WindowTrial[];
}

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** Finds the shortest window that gives this checkpoint's full-window text on the clips, and keeps it for finals. */
export async function calibrateWindow(
  options: EngineOptions,
  clips: readonly Int16Array[],
  onProgress?: (doneFraction: number) => void,
): Promise<Calibration> {
  const seconds = samplesToSeconds(sum(clips.map((clip) => clip.length)));
  if (seconds < LEAST_SECONDS) {
    const message = `Calibration needs ${LEAST_SECONDS} s of speech and has ${Math.floor(seconds)} s. Give it more recordings.`;
    throw new SaywireError('bad_audio', message);
  }
  const engine = await openEngine(options);
  let done = 0;
  const run = async (window: WindowShape): Promise<{ results: Recognition[]; ms: number }> => {
    engine.windows.final = window;
    const startedMs = performance.now();
    const results: Recognition[] = [];
    for (const pcm of clips) {
      results.push(await engine.recognize({ pcm, quality: 'final' }));
      onProgress?.(++done / (clips.length * (CANDIDATES.length + 1)));
    }
    return { results, ms: performance.now() - startedMs };
  };

  try {
    const full = await run(FULL_WINDOW);
    const expected = full.results.map(({ text }) => lettersOf(text));
    const letters = sum(expected.map((text) => text.length));
    if (letters === 0)
      throw new SaywireError('bad_audio', 'The model heard no words. Calibrate on recordings of speech.');
    const trials: WindowTrial[] = [];
    let chosen: WindowShape | null = null;
    for (const window of CANDIDATES) {
      const { results, ms } = await run(window);
      const disagreement =
        sum(results.map((result, i) => distance(lettersOf(result.text), expected[i]!))) / letters;
      const retryRate = results.filter(({ stats }) => stats.retries.length > 0).length / clips.length;
      trials.push({ window, disagreement, retryRate, speedup: full.ms / ms });
      if (disagreement <= MOST_DISAGREEMENT && retryRate <= MOST_RETRIES) {
        chosen = window;
        break;
      }
    }
    onProgress?.(1);
    saveCalibration(options.cacheFolder, engine.networks.graphs.fingerprint, chosen);
    return { accepted: chosen !== null, window: chosen ?? FULL_WINDOW, trials };
  } finally {
    await engine.close();
  }
}
