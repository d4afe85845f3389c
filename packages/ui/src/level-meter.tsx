import type { ReactNode } from 'react';

/** Recent loudness as bars that move left. `levels` run from 0 to 1, oldest first. */
export function LevelMeter({ levels }: { levels: readonly number[] }): ReactNode {
  const percent = Math.round((levels.at(-1) ?? 0) * 100);
  return (
    <div className="meter" role="meter" aria-label="Sound level" aria-valuenow={percent}>
      {levels.map((level, index) => (
        // Squared, so that room noise stays flat and speech stands out.
        <span key={index} style={{ height: `${Math.min(100, 160 * level ** 2)}%` }} />
      ))}
    </div>
  );
}
