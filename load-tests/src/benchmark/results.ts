import type { LiveFigures, TakeResult } from '@saywire/measure';
import type { ContenderName } from './plan.js';

export const RESULTS_FORMAT = 1;

export interface LiveCell {
  figures: LiveFigures;
  takes: TakeResult[];
  /** faster-whisper's on the same takes. */
  peerWerPercent?: number | null;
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

export interface Cells {
  start?: { startMs: number; idleCpuPercent: number; idleMb: number };
  one?: LiveCell;
  cut?: LiveCell;
  gateway?: GatewayCell;
  'idle-sockets'?: LiveCell & { sockets: number };
  'long-take'?: LiveCell;
  sweep?: LiveCell[];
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
  entries: EntryResults[];
}

export const entryName = ({ contender, model }: Pick<EntryResults, 'contender' | 'model'>): string =>
  contender === 'saywire' ? `Saywire, ${model}` : contender;

/** One stream and the sweep together, fewest streams first. */
export const byStreams = ({ one, sweep = [] }: Cells): LiveCell[] =>
  [...(one ? [one] : []), ...sweep].toSorted((a, b) => a.figures.streams - b.figures.streams);
