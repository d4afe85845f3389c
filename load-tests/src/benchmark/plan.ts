import type { Entrant } from '../entrant.js';
import { startFasterWhisper } from '../peers/faster-whisper.js';
import { findWhisperCpp, startWhisperCpp } from '../peers/whisper-cpp.js';
import { startWhisperLive } from '../peers/whisperlive.js';
import { startWhisperLiveKit } from '../peers/whisperlivekit.js';
import { COMPARED_WHISPER, isWhisper, startSaywire } from '../saywire.js';

/** In the order in which they run. Arenas keep what they have grown to, so memory is read before the heavier cases. */
export const CASES = [
  'start',
  'cut',
  'one',
  'gateway',
  'idle-sockets',
  'sentence',
  'long-take',
  'sweep',
  'overload',
  'short-files',
  'long-file',
  'short',
  'pauses',
  'files',
  'streamed',
  'release',
  'long-stream',
  'churn',
] as const;
export type CaseName = (typeof CASES)[number];

/**
 * How much of each case a contender does; it skips those left out. `start` counts seconds of idling, `overload`
 * seconds of load, `sweep` takes per stream, `long-file` and `long-stream` passes over the long file, and `churn`
 * connections. The rest count takes or clips.
 */
export type Sizes = Partial<Record<CaseName, number>>;

const NOT_IN_TAKES: CaseName[] = ['start', 'overload', 'sweep', 'long-file', 'long-stream', 'churn'];

/** The fewest takes behind a median and a 95th percentile of ours. */
const TAKES = 24;
const WHOLE_SET = Infinity;

/** How many streams two cores are to carry. Without VNNI, int8 products take about twice as long. */
export const crowdStreams = (hasVnni = false): number => (hasVnni ? 24 : 12);
export const PARTIALS_STREAMS = 4;
export const MEMORY_STREAMS = 24;
const USUAL_STREAMS = [PARTIALS_STREAMS, 12, 24];

export interface StartOptions {
  serveArgs?: readonly string[];
  whisperCpp?: string;
  whisperCppModel?: string;
}

interface Workload {
  /** The slowest get the fewest takes. */
  quick: Sizes;
  /** The cases that run when none is named. Those of all contenders take about half an hour on two cores. */
  usual: readonly CaseName[];
}

interface ContenderPlan extends Workload {
  start(model: string, options: StartOptions): Promise<Entrant>;
  /** For a peer that runs this model, whichever the others run. */
  model?: string;
}

const SLOW_PEER: Workload = { quick: { start: 1, one: 4, cut: 4, sweep: 1 }, usual: ['cut'] };

export const CONTENDERS = {
  saywire: {
    start: (model, { serveArgs }) => startSaywire(model, serveArgs),
    quick: {
      start: 5,
      cut: TAKES,
      one: TAKES,
      gateway: TAKES,
      'idle-sockets': TAKES,
      sentence: TAKES,
      'long-take': TAKES,
      sweep: 2,
      overload: 15,
      'short-files': TAKES,
      'long-file': 1,
      short: WHOLE_SET,
      pauses: 30,
      files: WHOLE_SET,
      streamed: WHOLE_SET,
      'long-stream': 1,
      churn: 1000,
    },
    usual: [
      'cut',
      'sentence',
      'long-take',
      'sweep',
      'overload',
      'long-file',
      'short',
      'pauses',
      'files',
      'streamed',
    ],
  },
  'faster-whisper': {
    start: (model) => startFasterWhisper(model),
    quick: { start: 1, cut: TAKES, one: TAKES, sweep: 1, 'short-files': TAKES, 'long-file': 1 },
    usual: ['cut', 'sweep'],
  },
  'faster-whisper-small': {
    start: (model) => startFasterWhisper(model),
    model: 'whisper-small',
    quick: { start: 1, cut: TAKES, one: TAKES },
    usual: ['cut'],
  },
  'faster-whisper-batched': {
    start: (model) => startFasterWhisper(model, { batched: true }),
    quick: { 'long-file': 1 },
    usual: ['long-file'],
  },
  'whisper.cpp': {
    start: (model, { whisperCpp, whisperCppModel }) =>
      startWhisperCpp(findWhisperCpp(model, whisperCpp, whisperCppModel)),
    quick: { start: 1, cut: TAKES, one: TAKES, sweep: 1 },
    usual: ['cut'],
  },
  whisperlive: { start: (model) => startWhisperLive(model, 'off'), ...SLOW_PEER },
  'whisperlive-batched': { start: (model) => startWhisperLive(model, 'on'), ...SLOW_PEER },
  'whisperlivekit-localagreement': {
    start: (model) => startWhisperLiveKit(model, 'localagreement'),
    ...SLOW_PEER,
  },
  'whisperlivekit-simulstreaming': {
    start: (model) => startWhisperLiveKit(model, 'simulstreaming'),
    ...SLOW_PEER,
  },
} satisfies Record<string, ContenderPlan>;
export type ContenderName = keyof typeof CONTENDERS;
export const CONTENDER_NAMES = Object.keys(CONTENDERS) as ContenderName[];

const USUAL_CONTENDERS: ContenderName[] = [
  'saywire',
  'faster-whisper',
  'faster-whisper-small',
  'faster-whisper-batched',
  'whisper.cpp',
  'whisperlive',
];

/** What the targets ask of our Whisper, whichever model the rest of them judge. */
const OUR_WHISPER: Workload = { quick: { pauses: 30, release: TAKES }, usual: ['pauses', 'release'] };
const OUR_OTHER_MODEL: Workload = {
  quick: { start: 1, cut: TAKES, one: TAKES, sweep: 1, 'short-files': 8 },
  usual: ['cut', 'sweep'],
};

const FULL: Sizes = {
  start: 30,
  cut: 48,
  one: 48,
  gateway: 80,
  sweep: 5,
  overload: 60,
  'short-files': 60,
  'long-file': 3,
  release: 48,
  'long-stream': 5,
  churn: 5000,
};

export interface PlanOptions extends StartOptions {
  contenders?: readonly ContenderName[];
  /** The targets judge the first. */
  models: readonly string[];
  cases?: readonly CaseName[];
  streams?: readonly number[];
  takes?: number;
  full?: boolean;
  released?: string;
}

export interface Entry {
  contender: ContenderName;
  model: string;
  sizes: Sizes;
  /** The steps of the sweep. */
  steps: { streams: number; takesPerStream: number }[];
}

/** The model of the peers, and of our own rows for Whisper. */
export const whisperOf = ({ models: [first] }: Pick<PlanOptions, 'models'>): string =>
  isWhisper(first!) ? first! : COMPARED_WHISPER;

function sizesOf(
  { quick, usual }: Workload,
  { full, takes, released, cases = full ? CASES : usual }: PlanOptions,
): Sizes {
  const sizes: Sizes = {};
  for (const name of cases) {
    if (!quick[name] || (name === 'release' && !released)) continue;
    sizes[name] =
      (NOT_IN_TAKES.includes(name) ? undefined : takes) ?? (full ? FULL[name] : undefined) ?? quick[name];
  }
  return sizes;
}

/** The peers come first, so that each of our rows can be judged as soon as it has run. */
export function plan(options: PlanOptions): Entry[] {
  const { models, full, takes = TAKES, whisperCpp } = options;
  const whisper = whisperOf(options);
  const contenders =
    options.contenders ??
    (full ? CONTENDER_NAMES : USUAL_CONTENDERS).filter((name) => name !== 'whisper.cpp' || whisperCpp);
  const streamCounts = options.streams ?? (full ? [2, 4, 8, 12, 16, 24, 32, 48] : USUAL_STREAMS);

  function entry(contender: ContenderName, model: string, workloads: Workload[]): Entry {
    const sizes = workloads.reduce<Sizes>((all, workload) => ({ ...all, ...sizesOf(workload, options) }), {});
    const leastTakes = contender === 'saywire' ? takes : 1;
    const steps = streamCounts.map((streams) => ({
      streams,
      takesPerStream: Math.max(sizes.sweep ?? 1, Math.ceil(leastTakes / streams)),
    }));
    return { contender, model, sizes, steps };
  }

  const peers = contenders
    .filter((name) => name !== 'saywire')
    .map((name) => {
      const peer: ContenderPlan = CONTENDERS[name];
      return entry(name, peer.model ?? whisper, [peer]);
    });
  const ours = [...new Set([...models, whisper])].map((model) => {
    const general = model === models[0] || full ? CONTENDERS.saywire : OUR_OTHER_MODEL;
    return entry('saywire', model, [
      ...(models.includes(model) ? [general] : []),
      ...(model === whisper ? [OUR_WHISPER] : []),
    ]);
  });
  return [...peers, ...(contenders.includes('saywire') ? ours : [])].filter(
    ({ sizes }) => Object.keys(sizes).length > 0,
  );
}
