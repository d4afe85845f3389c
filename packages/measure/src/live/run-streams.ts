import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { samplesToSeconds } from '@saywire/protocol';
import { watchResources, type ResourceUse } from '../resources/watch-resources.js';
import type { Contender, Take } from './contender.js';
import { dictate, type DictateOptions, type TakeResult } from './dictate.js';

const MAX_STAGGER_SECONDS = 6;
const PAUSE_AFTER_FAILURE_MS = 500;

export interface StreamsOptions extends Omit<DictateOptions, 'signal'> {
  streams: number;
  takesPerStream: number;
  /** The server's first process, if its CPU time and memory are to be measured. */
  pid?: number;
}

export interface StreamsRun {
  streams: number;
  /** In the order of the takes given, whichever stream spoke them. */
  takes: TakeResult[];
  /** All audio sent, including what only kept up the load. */
  audioSeconds: number;
  resources: ResourceUse | null;
}

/**
 * Several people dictating takes back to back. The load is whole for every measured release: all
 * streams start within the shortest take, and those that finish early talk on, unmeasured, to the end.
 */
export async function runStreams(
  contender: Contender,
  takes: readonly Take[],
  { streams, takesPerStream, pid, ...options }: StreamsOptions,
): Promise<StreamsRun> {
  const total = streams * takesPerStream;
  const shortest = takes.reduce((least, { pcm }) => Math.min(least, pcm.length), Infinity);
  const staggerMs = (1000 * Math.min(MAX_STAGGER_SECONDS, samplesToSeconds(shortest))) / streams;
  const finished = new AbortController();
  const { signal } = finished;
  setMaxListeners(0, signal);
  const results: TakeResult[] = [];
  let left = total;
  let audioSeconds = 0;

  async function speak(stream: number): Promise<void> {
    await sleep(stream * staggerMs);
    for (let index = stream; !signal.aborted; index += streams) {
      const result = await dictate(contender, takes[index % takes.length]!, { ...options, signal });
      audioSeconds += result.seconds;
      if (index < total) {
        results[index] = result;
        if (--left === 0) finished.abort();
      }
      if (result.outcome !== 'done' && !signal.aborted) await sleep(PAUSE_AFTER_FAILURE_MS);
    }
  }

  const watch = pid === undefined ? undefined : await watchResources(pid);
  let resources: ResourceUse | null;
  try {
    await Promise.all(Array.from({ length: streams }, (_, stream) => speak(stream)));
  } finally {
    finished.abort();
    resources = (await watch?.stop()) ?? null;
  }
  return { streams, takes: results, audioSeconds, resources };
}
