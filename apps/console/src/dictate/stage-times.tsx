import type { Take } from '@saywire/client/react';
import type { ReactNode } from 'react';

export const duration = (ms: number): string =>
  ms < 1 ? '<1 ms' : ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;

/** Where the wait after a take went. The server times its stages, and the rest is the way there and back. */
export function StageTimes({ take }: { take: Take | undefined }): ReactNode {
  const { timings, llm } = take?.result ?? {};
  if (!timings || take?.waitMs === undefined || take.lines.length === 0) return null;
  const stages = {
    Recognition: timings.recognitionMs,
    'Clean-up': timings.cleanMs,
    ...((llm || timings.llmMs >= 1) && { LLM: timings.llmMs }),
    'Network and browser': Math.max(0, take.waitMs - timings.totalMs),
  };
  return (
    <dl className="stages">
      {Object.entries(stages).map(([stage, ms]) => (
        <div key={stage}>
          <dt>{stage}</dt>
          <dd>{duration(ms)}</dd>
        </div>
      ))}
    </dl>
  );
}
