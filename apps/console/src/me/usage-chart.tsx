import type { UsageHistory } from '@saywire/protocol';
import { Card, Empty, ErrorNotice, useData } from '@saywire/ui';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { count, duration } from './wording.js';

const MEASURES = {
  audioSeconds: { label: 'Audio', format: duration, units: [1, 60, 3600] },
  polishCalls: { label: 'Polish calls', format: count, units: [1] },
  activeUsers: { label: 'People', format: count, units: [1] },
};
type Measure = keyof typeof MEASURES;
type Days = UsageHistory['days'];

const dayLabel = (day: string): string =>
  new Date(day).toLocaleDateString([], { month: 'short', day: 'numeric', timeZone: 'UTC' });

function Canvas({ days, measure }: { days: Days; measure: Measure }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { value: library, problem } = useData(['chart-library'], () => import('./draw-bars.js'));
  useEffect(() => {
    if (!library) return;
    const bars = {
      ...MEASURES[measure],
      labels: days.map(({ day }) => dayLabel(day)),
      values: days.map((day) => day[measure]),
    };
    let remove = library.drawBars(canvas.current!, bars);
    const redraw = (): void => {
      remove();
      remove = library.drawBars(canvas.current!, bars);
    };
    const scheme = matchMedia('(prefers-color-scheme: dark)');
    scheme.addEventListener('change', redraw);
    return () => {
      scheme.removeEventListener('change', redraw);
      remove();
    };
  }, [library, days, measure]);
  if (problem) return <ErrorNotice message="The chart could not be loaded. Reload the page." />;
  return (
    <div className="chart-area">
      <canvas
        ref={canvas}
        role="img"
        aria-label={`${MEASURES[measure].label} by day. The table below has the figures.`}
      />
    </div>
  );
}

export function UsageChart({
  title,
  days,
  measures,
}: {
  title: string;
  days: Days;
  measures: Measure[];
}): ReactNode {
  const [shown, setShown] = useState(measures[0]!);
  const active = days.filter(({ activeUsers }) => activeUsers > 0);
  if (active.length === 0) {
    return (
      <Card title={title}>
        <Empty icon="chart" title="Nothing used in this time">
          Dictation, notes and meetings are counted here, day by day.
        </Empty>
      </Card>
    );
  }
  return (
    <Card title={title}>
      <div className="chart">
        <div className="actions" role="group" aria-label="What the chart shows">
          {measures.map((measure) => (
            <button
              key={measure}
              className="button quiet"
              aria-pressed={measure === shown}
              onClick={() => setShown(measure)}
            >
              {MEASURES[measure].label}
            </button>
          ))}
        </div>
        <Canvas days={days} measure={shown} />
        <details>
          <summary>Show as a table</summary>
          <table className="data-table">
            <thead>
              <tr>
                <th>Day (UTC)</th>
                {measures.map((measure) => (
                  <th key={measure}>{MEASURES[measure].label}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {active.toReversed().map((day) => (
                <tr key={day.day}>
                  <th scope="row">{dayLabel(day.day)}</th>
                  {measures.map((measure) => (
                    <td key={measure}>{MEASURES[measure].format(day[measure])}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </details>
      </div>
    </Card>
  );
}
