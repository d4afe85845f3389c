import { createRequire } from 'node:module';
import { formatNumber } from '@saywire/measure';
import { byStreams, entryName, type Results } from './results.js';

const OUR_COLOUR = '#1d4ed8';
const PEER_COLOURS = ['#c2410c', '#047857', '#a16207', '#be185d', '#6b7280', '#7e22ce'];

/** Release-to-text against streams, as SVG: every contender's p50, and Saywire's p95. */
export function latencyChart({ entries, model, judged = model, machine }: Results): string {
  // Its CommonJS build is one file, and loads far sooner than its hundreds of modules.
  const { init } = createRequire(import.meta.url)('echarts') as typeof import('echarts');
  const compared = entries.filter(
    (entry) => (entry.contender !== 'saywire' || entry.model === judged) && byStreams(entry.cells).length > 0,
  );
  const series = compared.flatMap((entry, index) => {
    const isOurs = entry.contender === 'saywire';
    return (isOurs ? (['p50', 'p95'] as const) : (['p50'] as const)).map((share) => ({
      type: 'line',
      name: isOurs ? `Saywire, ${share}` : entryName(entry),
      color: isOurs ? OUR_COLOUR : PEER_COLOURS[index % PEER_COLOURS.length],
      symbol: share === 'p95' ? 'emptyCircle' : 'circle',
      symbolSize: 7,
      lineStyle: { width: isOurs && share === 'p50' ? 3 : 1.5, type: share === 'p95' ? 'dashed' : 'solid' },
      // A step with refused takes was not carried. And a logarithmic axis has no place for a wait of nothing.
      data: byStreams(entry.cells).flatMap(({ figures: { streams, releaseToTextMs, refused } }) =>
        releaseToTextMs && !refused ? [[streams, Math.max(1, releaseToTextMs[share])]] : [],
      ),
    }));
  });
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: 900, height: 440 });
  chart.setOption({
    animation: false,
    backgroundColor: '#fff',
    title: {
      text: 'Wait from key release to text (median)',
      subtext: `Released on the last sound, on ${machine}`,
      left: 16,
      top: 12,
    },
    legend: { orient: 'vertical', left: 640, top: 'middle' },
    grid: { left: 76, right: 280, top: 80, bottom: 52 },
    xAxis: {
      name: 'People dictating at once',
      nameLocation: 'middle',
      nameGap: 28,
      min: 0,
      max: 'dataMax',
      interval: 4,
    },
    yAxis: {
      type: 'log',
      axisLabel: { formatter: (ms: number) => (ms < 1000 ? `${ms} ms` : `${formatNumber(ms / 1000)} s`) },
    },
    series,
  });
  const svg = chart.renderToSVGString();
  chart.dispose();
  return `${svg}\n`;
}
