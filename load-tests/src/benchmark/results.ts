import type { LiveFigures, TakeResult } from '@saywire/measure';
import type { Crowd } from '../crowd.js';
import type { Heard, Mode } from '../hear.js';
import type { SpeechSet } from './text-cases.js';
import type { ContenderName } from './plan.js';

export const RESULTS_FORMAT = 1;

export interface LiveCell {
  figures: LiveFigures;
  takes: TakeResult[];
  /** How much each of Saywire's sums and counters grew. */
  metrics?: Record<string, number>;
}

export interface FileCell {
  files: number;
  audioSeconds: number;
  timesRealTime: number;
  werPercent: number | null;
  cpuSecondsPerAudioSecond: number;
  peakMb: number;
}

export interface MemoryCell {
  /** What the server went through. */
  load: string;
  /** Evenly spread over the case. */
  samplesMb: number[];
  failed: number;
}

export interface GatewayCell {
  through: LiveFigures;
  /** The STT server with no gateway before it. */
  alone: LiveFigures;
}

export interface ReleaseSide {
  live: LiveFigures;
  file: Pick<FileCell, 'timesRealTime' | 'werPercent'>;
  /** Over the takes and the files together. */
  werPercent: number | null;
}

export interface ReleaseCell {
  ours: ReleaseSide;
  released: ReleaseSide;
}

export type SetsCell = Partial<Record<SpeechSet, Heard[]>>;

export interface PauseTexts {
  plain: Heard[];
  /** The same clips, with a pause inside a clause. */
  paused: Heard[];
  /** Two sentences with a pause between them. `opening` is the reference of the first. */
  joined: (Heard & { opening: string })[];
}

export interface Cells {
  start?: { startMs: number; idleCpuPercent: number; idleMb: number };
  one?: LiveCell;
  cut?: LiveCell;
  gateway?: GatewayCell;
  'idle-sockets'?: LiveCell & { sockets: number };
  sentence?: LiveCell;
  'long-take'?: LiveCell;
  sweep?: LiveCell[];
  overload?: Crowd;
  streamed?: SetsCell;
  files?: SetsCell;
  short?: Record<Mode, { digits: Heard[]; noises: Heard[] }>;
  pauses?: Record<Mode, PauseTexts>;
  release?: ReleaseCell;
  'short-files'?: FileCell;
  'long-file'?: FileCell;
  'long-stream'?: MemoryCell;
  churn?: MemoryCell;
}

export interface EntryResults {
  contender: ContenderName;
  model: string;
  cells: Cells;
  /** Why a case, or the start, gave no figures. */
  errors: string[];
}

export interface Results {
  format: typeof RESULTS_FORMAT;
  /** One for each run that these figures come from. */
  startedAt: string[];
  machine: string;
  versions: string[];
  /** The model with which the peers ran. */
  model: string;
  /** The model of ours that the targets judge, if it is another. */
  judged?: string;
  /** Whether the CPU adds 8-bit products exactly, as those with VNNI do. The targets depend on it. */
  hasVnni?: boolean;
  entries: EntryResults[];
}

export const entryName = ({ contender, model }: Pick<EntryResults, 'contender' | 'model'>): string =>
  contender === 'saywire'
    ? `Saywire, ${model}`
    : `${contender.replace(/-small$/, '')}, ${model.replace(/^whisper-/, '')}`;

export const cellsOf = ({ entries }: Results, contender: ContenderName, model?: string): Cells =>
  entries.find((entry) => entry.contender === contender && (!model || entry.model === model))?.cells ?? {};

export const lostTakes = ({ refused, failed }: LiveFigures): number => refused + failed;

/** One stream and the sweep together, fewest streams first. */
export const byStreams = ({ cut, sweep = [] }: Cells): LiveCell[] =>
  [...(cut ? [cut] : []), ...sweep].toSorted((a, b) => a.figures.streams - b.figures.streams);
