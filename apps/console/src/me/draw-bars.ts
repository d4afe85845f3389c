import { BarController, BarElement, CategoryScale, Chart, LinearScale, Tooltip } from 'chart.js';

Chart.register(BarController, BarElement, CategoryScale, LinearScale, Tooltip);

export interface Bars {
  labels: string[];
  values: number[];
  format(value: number): string;
  /** The round amounts that the axis may count in, smallest first. */
  units: number[];
}

const TICKS = 4;

/** Drawn on a canvas, which needs no inline style. Returns how to take it down. */
export function drawBars(canvas: HTMLCanvasElement, { labels, values, format, units }: Bars): () => void {
  const style = getComputedStyle(canvas);
  const theme = (name: string): string => style.getPropertyValue(`--${name}`);
  const ticks = { color: theme('muted'), font: { family: style.fontFamily } };
  const unit = units.findLast((each) => each * 2 <= Math.max(...values)) ?? 1;
  const chart = new Chart(canvas, {
    type: 'bar',
    data: {
      labels,
      datasets: [
        {
          data: values.map((value) => value / unit),
          backgroundColor: theme('accent'),
          borderRadius: 3,
          maxBarThickness: 40,
        },
      ],
    },
    options: {
      animation: false,
      maintainAspectRatio: false,
      interaction: { mode: 'index', intersect: false },
      scales: {
        x: {
          grid: { display: false },
          border: { color: theme('edge') },
          ticks: { ...ticks, maxRotation: 0, autoSkipPadding: 32 },
        },
        y: {
          grid: { color: theme('rule'), drawTicks: false },
          border: { display: false },
          ticks: {
            ...ticks,
            padding: 8,
            precision: 0,
            maxTicksLimit: TICKS + 1,
            callback: (value) => (value ? format(Number(value) * unit) : '0'),
          },
        },
      },
      plugins: {
        tooltip: {
          displayColors: false,
          backgroundColor: theme('ink'),
          titleColor: theme('surface'),
          bodyColor: theme('surface'),
          callbacks: { label: ({ dataIndex }) => format(values[dataIndex]!) },
        },
      },
    },
  });
  return () => chart.destroy();
}
