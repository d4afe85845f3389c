import { setTimeout as sleep } from 'node:timers/promises';
import {
  dictate,
  formatSpread,
  spread,
  sum,
  type Contender,
  type Spread,
  type Take,
  type TakeResult,
} from '@saywire/measure';
import type { Verdict } from './verdicts.js';

const PAUSE_AFTER_FAILURE_MS = 1000;
const PATIENCE_MS = 120_000;

export interface Crowd {
  speakers: number;
  done: number;
  /** Takes that were let in, and gave no text. */
  failed: number;
  refusals: { ms: number; hasHint: boolean }[];
  /** From release to text. */
  waitMs: Spread | null;
  audioSeconds: number;
}

/** People who dictate take after take for a set time. One who is refused waits for as long as the refusal asks. */
export async function dictateInCrowd(
  contender: Contender,
  takes: readonly Take[],
  { speakers, seconds, staggerMs }: { speakers: number; seconds: number; staggerMs: number },
): Promise<Crowd> {
  const endMs = performance.now() + 1000 * seconds;
  const admitted: TakeResult[] = [];
  const refusals: Crowd['refusals'] = [];

  async function speak(speaker: number): Promise<void> {
    await sleep((staggerMs * speaker) / speakers);
    let index = speaker;
    do {
      const startMs = performance.now();
      const result = await dictate(contender, takes[index++ % takes.length]!, {
        patienceMs: PATIENCE_MS,
      });
      const hintMs = result.error?.retryAfterMs;
      if (result.outcome !== 'refused' || result.seconds > 0) admitted.push(result);
      else refusals.push({ ms: performance.now() - startMs, hasHint: Boolean(hintMs) });
      if (result.error)
        await sleep(Math.max(0, Math.min(hintMs ?? PAUSE_AFTER_FAILURE_MS, endMs - performance.now())));
    } while (performance.now() < endMs);
  }

  await Promise.all(Array.from({ length: speakers }, (_, speaker) => speak(speaker)));
  const done = admitted.filter(({ outcome, text }) => outcome === 'done' && text).length;
  return {
    speakers,
    done,
    failed: admitted.length - done,
    refusals,
    waitMs: spread(admitted.flatMap(({ waitMs }) => waitMs ?? [])),
    audioSeconds: sum(admitted.map(({ seconds }) => seconds)),
  };
}

/** A crowd has a few dozen takes, so the median is judged, and the 95th percentile only shown. */
export function keptLatency(name: string, usual: Pick<Crowd, 'waitMs'>, strained: Crowd): Verdict {
  const [before, after] = [usual.waitMs, strained.waitMs];
  const isKept = !!before && !!after && after.p50 <= Math.max(1.25 * before.p50, before.p50 + 25);
  return {
    name,
    target: 'p50 of the wait within 25% or 25 ms',
    measured: `p50 / p95 ${formatSpread(after)} ms, against ${formatSpread(before)}; ${strained.failed} failed`,
    met: isKept && strained.failed === 0,
  };
}
