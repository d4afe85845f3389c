// Long streams of unbroken talk, with word times, and with speakers if the server has their models.
import type { Options } from 'k6/options';
import { BYTES_PER_SECOND, pcmOf, RECORDING } from './shared/recording.ts';
import { pause, setting } from './shared/settings.ts';
import { speak, STREAM_THRESHOLDS } from './shared/speak.ts';

const pcm = pcmOf(RECORDING);
const minutes = setting('MINUTES', 10);

export const options: Options = {
  scenarios: {
    meetings: {
      executor: 'per-vu-iterations',
      vus: setting('MEETINGS', 2),
      iterations: 1,
      maxDuration: `${minutes + 3}m`,
    },
  },
  thresholds: { ...STREAM_THRESHOLDS, line_lag: [`p(95)<${setting('LINE_LAG_MS', 4000)}`] },
};

export default async function meet(): Promise<void> {
  // All meetings say the same, and their lines must not end together.
  await pause(Math.random() * Math.min(10, pcm.length / BYTES_PER_SECOND));
  await speak({ pcm, seconds: minutes * 60, options: { words: true } });
}
