import type { Entrant } from '../entrant.js';
import { startFasterWhisper } from '../peers/faster-whisper.js';
import { startWhisperLive } from '../peers/whisperlive.js';
import { startWhisperLiveKit } from '../peers/whisperlivekit.js';
import { startSaywire } from '../saywire.js';

/** In the order in which they run. The sweep precedes the files, so that its memory is its own. */
export const CASES = [
  'start',
  'one',
  'cut',
  'gateway',
  'idle-sockets',
  'long-take',
  'sweep',
  'short-files',
  'long-file',
  'long-stream',
  'churn',
] as const;
export type CaseName = (typeof CASES)[number];

/**
 * How much of each case a contender does; it skips those left out. `start` counts seconds of idling,
 * `sweep` takes per stream, `long-file` and `long-stream` passes over the long file, and `churn` connections.
 */
export type Sizes = Partial<Record<CaseName, number>>;

const COUNTED_IN_TAKES: CaseName[] = ['one', 'cut', 'gateway', 'idle-sockets', 'long-take', 'short-files'];

interface ContenderPlan {
  start(model: string, serveArgs: readonly string[]): Promise<Entrant>;
  /** Sized so that all contenders together take about 25 minutes on two cores. The slowest get the fewest takes. */
  quick: Sizes;
}

export const CONTENDERS = {
  saywire: {
    start: startSaywire,
    quick: {
      start: 5,
      one: 16,
      cut: 10,
      gateway: 16,
      'idle-sockets': 6,
      'long-take': 5,
      sweep: 2,
      'short-files': 16,
      'long-file': 1,
      'long-stream': 1,
      churn: 1000,
    },
  },
  'faster-whisper': {
    start: (model) => startFasterWhisper(model),
    quick: { start: 1, one: 16, cut: 10, sweep: 1, 'short-files': 16, 'long-file': 1 },
  },
  'faster-whisper-batched': {
    start: (model) => startFasterWhisper(model, { batched: true }),
    quick: { 'long-file': 1 },
  },
  'whisperlive-batched': {
    start: (model) => startWhisperLive(model, 'on'),
    quick: { start: 1, one: 16, cut: 6, sweep: 1 },
  },
  whisperlive: { start: (model) => startWhisperLive(model, 'off'), quick: { start: 1, one: 6, sweep: 1 } },
  'whisperlivekit-localagreement': {
    start: (model) => startWhisperLiveKit(model, 'localagreement'),
    quick: { start: 1, one: 4, sweep: 1 },
  },
  'whisperlivekit-simulstreaming': {
    start: (model) => startWhisperLiveKit(model, 'simulstreaming'),
    quick: { start: 1, one: 4, sweep: 1 },
  },
} satisfies Record<string, ContenderPlan>;
export type ContenderName = keyof typeof CONTENDERS;
export const CONTENDER_NAMES = Object.keys(CONTENDERS) as ContenderName[];

const QUICK_OTHER_MODEL: Sizes = { start: 1, one: 6, sweep: 1, 'short-files': 8 };
const FULL: Required<Sizes> = {
  start: 30,
  one: 40,
  cut: 40,
  gateway: 80,
  'idle-sockets': 20,
  'long-take': 8,
  sweep: 5,
  'short-files': 60,
  'long-file': 3,
  'long-stream': 5,
  churn: 5000,
};

export interface PlanOptions {
  contenders: readonly ContenderName[];
  /** The peers run with the first. */
  models: readonly string[];
  cases: readonly CaseName[];
  streams?: readonly number[];
  takes?: number;
  full?: boolean;
}

export interface Entry {
  contender: ContenderName;
  model: string;
  sizes: Sizes;
  streams: readonly number[];
}

function planEntry(contender: ContenderName, model: string, options: PlanOptions): Entry {
  const { cases, full, takes } = options;
  const isOtherModel = model !== options.models[0];
  const quick: Sizes = isOtherModel && !full ? QUICK_OTHER_MODEL : CONTENDERS[contender].quick;
  const sizes: Sizes = {};
  for (const name of CASES.filter((name) => cases.includes(name))) {
    // Whoever dictates at all is tried on the cut takes too, when there is time.
    if (!quick[name] && !(full && name === 'cut' && quick.one)) continue;
    const chosen = COUNTED_IN_TAKES.includes(name) ? takes : undefined;
    sizes[name] = chosen ?? (full ? FULL : quick)[name];
  }
  const quickStreams = isOtherModel ? [8, 24] : [4, 8, 16, 24, 32, 48];
  return {
    contender,
    model,
    sizes,
    streams: options.streams ?? (full ? [2, 4, 8, 16, 24, 32, 40, 48] : quickStreams),
  };
}

/** Saywire's other models come last, so that a run which is cut short still has every ratio. */
export function plan(options: PlanOptions): Entry[] {
  const [compared, ...others] = options.models;
  return [
    ...options.contenders.map((contender) => planEntry(contender, compared!, options)),
    ...(options.contenders.includes('saywire') ? others : []).map((model) =>
      planEntry('saywire', model, options),
    ),
  ].filter(({ sizes }) => Object.keys(sizes).length > 0);
}
