// Beside loud speech, a model takes much quieter speech for background and leaves it out, as with a caller on a
// loudspeaker. So such speech is turned up. A line of one level is passed on as it is.
import type { SpeechEngine } from '@saywire/engine';
import { secondsToSamples } from '@saywire/protocol';
import { END_PAD_SAMPLES } from '../lines/line-policy.js';
import { frameEnergies } from '../voice/sounds.js';
import { toSampleSpans, type Span } from './pause-cuts.js';

/** One speaker's phrases seldom lie this far apart (20 dB). */
const QUIET_SHARE = 0.01;
/** Less than this is likelier to be a breath than a phrase. */
const LEAST_SAMPLES = secondsToSamples(0.6);
/** The detector is late for quiet speech, so this much before it is turned up too, but not the loud speech's echo. */
const LEAD_SAMPLES = secondsToSamples(0.8);
const ECHO_SAMPLES = secondsToSamples(0.25);
const MOST_GAIN = 64;

interface QuietRun {
  /** Where the turning up starts. */
  from: number;
  spans: Span[];
  /** The energy of its loudest frame. */
  peak: number;
  /** Where the speech after it starts. */
  until: number;
}

/** Each run of quiet speech, with the gain that brings it to between 12 and 18 dB under the loudest. */
function findQuietRuns(pcm: Int16Array, speech: readonly Span[]): (QuietRun & { gain: number })[] {
  const peaks = speech.map(([from, to]) => Math.max(0, ...frameEnergies(pcm.subarray(from, to))));
  const loudest = Math.max(...peaks);
  const runs: QuietRun[] = [];
  speech.forEach((span, index) => {
    const peak = peaks[index]!;
    if (peak >= loudest * QUIET_SHARE) return;
    if (runs.at(-1)?.until !== span[0]) {
      const earliest = index > 0 ? Math.min(span[0], speech[index - 1]![1] + ECHO_SAMPLES) : 0;
      runs.push({ from: Math.max(earliest, span[0] - LEAD_SAMPLES), spans: [], peak, until: 0 });
    }
    const run = runs.at(-1)!;
    run.spans.push(span);
    run.peak = Math.max(run.peak, peak);
    run.until = speech[index + 1]?.[0] ?? pcm.length;
  });
  return runs
    .filter(({ spans }) => spans.reduce((sum, [from, to]) => sum + to - from, 0) >= LEAST_SAMPLES)
    .map((run) => ({
      ...run,
      gain: Math.min(MOST_GAIN, 2 ** Math.floor(Math.log2(loudest / run.peak) / 2 - 2)),
    }));
}

export function withEvenLevel(engine: SpeechEngine): SpeechEngine {
  return {
    info: engine.info,
    recognize(request, control) {
      const speech = toSampleSpans(request);
      const runs = speech.length > 1 ? findQuietRuns(request.pcm, speech) : [];
      if (runs.length === 0) return engine.recognize(request, control);
      const pcm = request.pcm.slice();
      for (const { from, spans, gain, until } of runs) {
        const quiet = pcm.subarray(from, Math.min(until, spans.at(-1)![1] + END_PAD_SAMPLES));
        // A microphone's constant offset must not grow with the rest.
        const offset =
          quiet.subarray(0, LEAST_SAMPLES).reduce((sum, sample) => sum + sample, 0) / LEAST_SAMPLES;
        for (let i = 0; i < quiet.length; i++)
          quiet[i] = Math.max(-32_768, Math.min(32_767, offset + (quiet[i]! - offset) * gain));
      }
      // What an engine has kept of the line is true only of audio that was turned up in the same way.
      const changes = runs.map(({ spans, gain }) => `${spans[0]![0]}-${spans.at(-1)![0]}x${gain}`);
      return engine.recognize(
        { ...request, pcm, lineKey: request.lineKey && `${request.lineKey}~${changes.join()}` },
        control,
      );
    },
    close: () => engine.close(),
  };
}
