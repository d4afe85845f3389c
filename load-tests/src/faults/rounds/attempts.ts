import { setTimeout as sleep } from 'node:timers/promises';
import type { SaywireClient } from '@saywire/client';
import type { Take } from '@saywire/measure';
import {
  checkLinePromises,
  isLineEvent,
  samplesToSeconds,
  SaywireError,
  secondsToSamples,
  type ServerMessage,
} from '@saywire/protocol';

const FRAME_SAMPLES = secondsToSamples(0.1);
const PATIENCE_MS = 150_000;

/** What came of one take or job. */
export interface Attempt {
  name: string;
  text: string;
  /** Why no text came. */
  failure?: string;
  brokenPromise?: string;
  /** The audio that the user should pay for. */
  samples: number;
  /** For a take, the longest that its speaker saw nothing new. For a job, from the upload to its end. */
  waitMs: number;
  /** It went on over another socket, or on another STT server. */
  hasMoved: boolean;
}

function describe(error: unknown): string {
  const { code, message } = SaywireError.from(error);
  return `${code}: ${message}`;
}

export interface Cues {
  onLineStarted?(): void;
  /** The speaker stops three quarters of the way through, until this resolves. */
  held?: Promise<void>;
}

/** Dictates through the SDK, as the apps do. */
export async function speak(
  client: SaywireClient,
  { name, pcm, language }: Take,
  pace: number,
  { onLineStarted, held }: Cues = {},
): Promise<Attempt> {
  const attempt: Attempt = { name, text: '', samples: pcm.length, waitMs: 0, hasMoved: false };
  const startMs = performance.now();
  const spokenAtMs = (seconds: number): number => startMs + (1000 * seconds) / pace;
  const messages: ServerMessage[] = [];
  let shownAtMs = startMs;
  const stream = client.stream({ language, signal: AbortSignal.timeout(PATIENCE_MS) });
  stream.addListener({
    onLineStarted,
    onConnectionChanged: (state) => void (attempt.hasMoved ||= state === 'reconnecting'),
    onMessage(message) {
      messages.push(message);
      if (!isLineEvent(message) && message.type !== 'done') return;
      // Nothing is owed during a pause between lines.
      if (message.type === 'line.started') shownAtMs = Math.max(shownAtMs, spokenAtMs(message.line.start));
      attempt.waitMs = Math.max(attempt.waitMs, performance.now() - shownAtMs);
      shownAtMs = performance.now();
    },
  });
  try {
    for (let offset = 0; offset < pcm.length; offset += FRAME_SAMPLES) {
      const frame = pcm.subarray(offset, offset + FRAME_SAMPLES);
      await sleep(Math.max(0, spokenAtMs(samplesToSeconds(offset + frame.length)) - performance.now()));
      if (offset > 0.75 * pcm.length) await held;
      await stream.write(frame);
    }
    attempt.text = (await stream.stop()).text;
  } catch (error) {
    attempt.failure = describe(error);
  }
  try {
    checkLinePromises(messages);
  } catch (error) {
    attempt.brokenPromise = (error as Error).message;
  }
  attempt.hasMoved ||= new Set(messages.filter(isLineEvent).map(({ line }) => line.provider)).size > 1;
  return attempt;
}

/** `onStarted` is called once a gateway has taken the job up, or it is over. */
export async function runJob(
  client: SaywireClient,
  { name, pcm, language, file }: Take & { file: Blob },
  onStarted = (): void => {},
): Promise<Attempt> {
  const attempt: Attempt = { name, text: '', samples: pcm.length, waitMs: 0, hasMoved: false };
  const startMs = Date.now();
  const jobs = client.jobs();
  const signal = AbortSignal.timeout(PATIENCE_MS);
  try {
    const { id } = await jobs.submit(file, { language, signal });
    const job = await jobs.wait(id, { signal, onProgress: ({ state }) => state !== 'queued' && onStarted() });
    if (job.state !== 'completed') throw new Error(`The job is ${job.state}. ${job.error?.message}`);
    // By the gateway's clock, since a question to a stalled gateway is answered long after the job has ended.
    attempt.waitMs = new Date(job.finishedAt!).getTime() - startMs;
    attempt.text = (await jobs.transcript(id, { signal })).text;
  } catch (error) {
    attempt.failure = describe(error);
  }
  onStarted();
  return attempt;
}
