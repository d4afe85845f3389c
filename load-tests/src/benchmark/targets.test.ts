import { summarise } from '@saywire/measure';
import { expect, it } from 'vitest';
import { latencyChart } from './chart.js';
import { parseTotals, timings } from './metrics.js';
import { report } from './report.js';
import { targets } from './targets.js';

/** A wait of null is a refused take. */
function cell(streams, ...waits) {
  const takes = waits.map((waitMs) => ({
    outcome: waitMs === null ? 'refused' : 'done',
    text: 'hello',
    partials: [],
    releasedMs: 3000,
    waitMs,
  }));
  return { takes, figures: summarise({ streams, takes, audioSeconds: 0, resources: null }) };
}

const resultsOf = (cellsByContender) => ({
  startedAt: ['today'],
  machine: 'a machine',
  versions: [],
  model: 'base',
  entries: Object.entries(cellsByContender).map(([contender, cells]) => ({
    contender,
    model: 'base',
    cells,
    errors: [],
  })),
});

const verdict = (name, cells) => targets(resultsOf(cells)).find((row) => row.name === name);

it('compares with the best peer, on the takes that both dictated', () => {
  const saywire = { one: cell(1, 50, 10, 10) };
  const whisperlive = { one: cell(1, 900, 900, 900) };
  expect(verdict('One stream', { saywire, whisperlive }).met).toBe(true);
  expect(
    verdict('One stream', { saywire, whisperlive, 'faster-whisper': { one: cell(1, 500) } }),
  ).toMatchObject({
    measured: '1/10.0: 50 ms against 500 (faster-whisper)',
    met: false,
  });
});

it('does not let refusals buy a short wait', () => {
  const whisperlive = { one: cell(1, 900) };
  expect(verdict('24 streams', { saywire: { sweep: [cell(24, 100, 100)] }, whisperlive }).met).toBe(true);
  expect(verdict('24 streams', { saywire: { sweep: [cell(24, 100, null)] }, whisperlive }).met).toBe(false);
});

it('calls nothing met that was not measured', () => {
  expect(targets(resultsOf({ saywire: {} })).filter(({ met }) => met !== null)).toEqual([]);
});

it('finds a leak, and forgives growth at the start', () => {
  const churn = (samplesMb) => ({ saywire: { churn: { load: 'cycles', failed: 0, samplesMb } } });
  expect(verdict('Dropped connections', churn([300, 450, 500, 500, 505, 500, 510, 505])).met).toBe(true);
  expect(verdict('Dropped connections', churn([500, 520, 540, 560, 580, 600, 620, 640])).met).toBe(false);
});

it('reads the mean time of a stage from the metrics', () => {
  const text = `saywire_stt_stage_seconds_bucket{le="1",stage="encode"} 4
saywire_stt_stage_seconds_sum{stage="encode"} 0.2
saywire_stt_stage_seconds_count{stage="encode"} 4`;
  expect(timings(Object.fromEntries(parseTotals(text)))).toEqual([
    { name: 'stage: encode', count: 4, meanMs: 50 },
  ]);
});

it('draws and tabulates every contender', () => {
  const results = resultsOf({
    saywire: { one: cell(1, 0), sweep: [cell(8, 40)] },
    whisperlive: { one: cell(1, 900) },
  });
  expect(report(results)).toMatch(/Saywire, base +\| 8 +\| 1 +\| 40 \/ 40/);
  const svg = latencyChart(results);
  expect(svg).toMatch(/^<svg.*Saywire, p95.*whisperlive/s);
  expect(svg).not.toContain('NaN');
});
