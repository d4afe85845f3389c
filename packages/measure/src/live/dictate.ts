import { setTimeout as sleep } from 'node:timers/promises';
import {
  BrokenPromiseError,
  samplesToSeconds,
  SaywireError,
  secondsToSamples,
  type WireError,
} from '@saywire/protocol';
import type { Contender, Take } from './contender.js';

const FRAME_SAMPLES = secondsToSamples(0.1);
const DEFAULT_PATIENCE_MS = 30_000;

export interface DictateOptions {
  /** False sends the audio as fast as the server takes it. */
  realTime?: boolean;
  /** Only the end of a take is sent in real time, and the rest sooner: for the wait after a long take. */
  pacedSeconds?: number;
  /** With `pacedSeconds`: the rest goes at this many times real time, so that a server can keep up with it. */
  headSpeed?: number;
  /** How long to wait for a connection, and for the final text. */
  patienceMs?: number;
  signal?: AbortSignal;
}

export interface TakeResult {
  name: string;
  language?: string;
  reference?: string;
  outcome: 'done' | 'refused' | 'timed-out' | 'failed';
  error?: WireError;
  text: string;
  /** The audio that was sent. */
  seconds: number;
  /** The text shown before release. These times, and `releasedMs`, count from the start of the audio. */
  partials: { atMs: number; text: string }[];
  releasedMs: number;
  /** From sending the last frame to the final text. */
  waitMs: number | null;
}

/** Dictates one take. A failure is part of the result, except a broken line promise, which is thrown. */
export async function dictate(
  contender: Contender,
  { name, pcm, language, reference }: Take,
  {
    realTime = true,
    pacedSeconds = Infinity,
    headSpeed = Infinity,
    patienceMs = DEFAULT_PATIENCE_MS,
    signal,
  }: DictateOptions = {},
): Promise<TakeResult> {
  const result: TakeResult = {
    name,
    language,
    reference,
    outcome: 'done',
    text: '',
    seconds: 0,
    partials: [],
    releasedMs: 0,
    waitMs: null,
  };
  const over = new AbortController();
  const cancel = (): void => over.abort(new SaywireError('cancelled', 'The take was stopped.'));
  signal?.addEventListener('abort', cancel);
  const patiently = <Value>(work: Promise<Value>): Promise<Value> => {
    const late = new SaywireError('timeout', `No answer within ${patienceMs / 1000} s.`);
    const timer = setTimeout(() => over.abort(late), patienceMs);
    return work.finally(() => clearTimeout(timer));
  };
  let startMs = 0;
  let releasedAtMs: number | undefined;
  const onText = (text: string): void => {
    result.text = text;
    if (text && releasedAtMs === undefined) result.partials.push({ atMs: performance.now() - startMs, text });
  };
  try {
    const connection = await patiently(contender.connect({ language, onText, signal: over.signal }));
    const connectedMs = performance.now();
    const headMs = 1000 * Math.max(0, samplesToSeconds(pcm.length) - pacedSeconds);
    // When the take would have begun, had all of it been spoken at the pace of its end.
    startMs = connectedMs + headMs / headSpeed - headMs;
    for (let offset = 0; offset < pcm.length; offset += FRAME_SAMPLES) {
      const end = Math.min(pcm.length, offset + FRAME_SAMPLES);
      // A microphone hands over a frame when its last sample has been spoken.
      const spokenMs = 1000 * samplesToSeconds(end);
      const earlyMs = Math.max(connectedMs + spokenMs / headSpeed, startMs + spokenMs) - performance.now();
      if (realTime && earlyMs > 0) await sleep(earlyMs);
      over.signal.throwIfAborted();
      const sent = connection.send(pcm.subarray(offset, end));
      if (!realTime) await sent;
      result.seconds = samplesToSeconds(end);
    }
    releasedAtMs = performance.now();
    result.releasedMs = releasedAtMs - startMs;
    const final = await patiently(connection.release());
    const waitMs = Math.max(0, final.atMs - releasedAtMs);
    return { ...result, text: final.text, language: language ?? final.language, waitMs };
  } catch (error) {
    if (error instanceof BrokenPromiseError) throw error;
    const failure = SaywireError.from(error).toWire();
    const { code } = failure;
    const outcome = code === 'overloaded' ? 'refused' : code === 'timeout' ? 'timed-out' : 'failed';
    // Leaving out the takes that waited longest would flatter the server.
    return { ...result, outcome, error: failure, waitMs: outcome === 'timed-out' ? patienceMs : null };
  } finally {
    signal?.removeEventListener('abort', cancel);
    cancel();
  }
}
