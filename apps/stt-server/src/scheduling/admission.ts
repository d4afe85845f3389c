import { SaywireError } from '@saywire/protocol';
import type { Backlog } from './scheduler.js';

/** Idle streams cost almost nothing, so this only bounds memory. Capacity and backlog are what measure load. */
export const DEFAULT_MAX_STREAMS = 2000;
/** Each holds minutes of audio, and an upload a decoder's process too. */
export const MAX_FILE_STREAMS = 64;
/** Both must be passed: a slow model makes one final late without any load, and a burst of releases soon clears. */
const BACKLOG_STREAMS_PER_WORKER = 4;
const BACKLOG_MS = 3000;
const MIN_RETRY_AFTER_MS = 1000;
const MAX_RETRY_AFTER_MS = 15_000;

export interface NewStream {
  priority: 'live' | 'file';
  /** It was admitted once, and its speaker is mid-sentence. */
  resuming: boolean;
}

export interface Occupancy {
  streams: Record<NewStream['priority'], number>;
  maxStreams: number;
  workers: number;
  backlog: Backlog;
  /** How many streams of this model have someone speaking, and how many its workers can keep up with. */
  speakers?: { count: number; capacity: number } | undefined;
}

export const overloaded = (cause: string, retryAfterMs = MIN_RETRY_AFTER_MS): SaywireError =>
  new SaywireError('overloaded', `${cause} Try again shortly.`, { retryAfterMs });

export const shuttingDown = (): SaywireError =>
  new SaywireError('shutting_down', 'The server is shutting down. Try again shortly.');

/** Why a new stream must be turned away, if it must. */
export function refusal(stream: NewStream, occupancy: Occupancy): SaywireError | undefined {
  const { streams, maxStreams, workers, backlog, speakers } = occupancy;
  if (streams.live + streams.file >= maxStreams) {
    return overloaded(`The server has its limit of ${maxStreams} streams.`);
  }
  if (stream.priority === 'file') {
    if (streams.file < MAX_FILE_STREAMS) return undefined;
    return overloaded(`The server is already transcribing ${MAX_FILE_STREAMS} files.`, MAX_RETRY_AFTER_MS);
  }
  if (stream.resuming) return undefined;
  const alwaysAdmitted = workers * BACKLOG_STREAMS_PER_WORKER;
  if (speakers && speakers.count >= Math.max(speakers.capacity, alwaysAdmitted)) {
    return overloaded(`The server cannot keep up with more than the ${speakers.count} people now speaking.`);
  }
  if (backlog.streams <= alwaysAdmitted || backlog.oldestMs <= BACKLOG_MS) return undefined;
  const retryAfterMs = Math.min(MAX_RETRY_AFTER_MS, Math.round(backlog.oldestMs));
  return overloaded('The server is behind with the people already speaking.', retryAfterMs);
}
