import { summarise } from '@saywire/measure';
import { expect, it } from 'vitest';
import { latencyChart } from './chart.js';
import { fromFirstSound } from './live-cases.js';
import { parseTotals, timings } from './metrics.js';
import { progressLines, report } from './report.js';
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

const resultsOf = ({ hasVnni = false, ourWhisper = {}, ...cellsByContender }) => ({
  startedAt: ['today'],
  machine: 'a machine',
  versions: [],
  model: 'whisper-base',
  judged: 'default',
  hasVnni,
  entries: [
    ...Object.entries(cellsByContender).map(([contender, cells]) => ({
      contender,
      model: contender === 'saywire' ? 'default' : 'whisper-base',
      cells,
      errors: [],
    })),
    { contender: 'saywire', model: 'whisper-base', cells: ourWhisper, errors: [] },
  ],
});

const rows = (name, cells) => targets(resultsOf(cells)).filter((row) => row.name === name);
const met = (name, cells) => rows(name, cells).map((row) => row.met);
const heard = (reference, hypothesis = reference) => ({ file: 'f', reference, hypothesis });
const times = (count, item) => Array(count).fill(item);

it('holds one stream to the ratios for its CPU, on the takes that both dictated', () => {
  const run = {
    saywire: { cut: cell(1, 125, 900, 900) },
    'faster-whisper': { cut: cell(1, 1000) },
    'faster-whisper-small': { cut: cell(1, 2500) },
  };
  expect(rows('One stream', run)[0].measured).toBe('1/8.0: 125 ms against 1,000');
  expect(met('One stream', run)).toEqual([true, true, true]);
  expect(met('One stream', { ...run, hasVnni: true })).toEqual([false, true, false]);
});

it('does not let refusals buy a short wait', () => {
  const run = (...waits) => ({
    'faster-whisper': { cut: cell(1, 900) },
    saywire: { sweep: [cell(12, ...waits)] },
  });
  expect(met('12 streams', run(100, 100))).toEqual([true, true]);
  expect(met('12 streams', run(100, null))).toEqual([false, false]);
  expect(met('12 streams', run(null, null))).toEqual([false, false]);
  expect(met('24 streams', { ...run(100), hasVnni: true })).toEqual([null, null]);
});

it('calls nothing met that was not measured', () => {
  expect(targets(resultsOf({ saywire: {} })).filter(({ met }) => met !== null)).toEqual([]);
});

it('counts first text from the first sound', () => {
  const pcm = Int16Array.from({ length: 32_000 }, (_, index) => (index < 8000 ? 0 : 9000 * Math.sin(index)));
  const take = { ...cell(1, 50).takes[0], partials: [{ atMs: 1400, text: 'hello' }] };
  expect(fromFirstSound(take, { pcm })).toMatchObject({ partials: [{ atMs: 900 }], releasedMs: 2500 });
});

it('wants an overload refused quickly, and the admitted kept at their wait', () => {
  const run = (p50, ...refusalMs) => ({
    saywire: {
      sweep: [cell(12, 400)],
      overload: { speakers: 36, failed: 0, waitMs: { p50 }, refusals: refusalMs.map((ms) => ({ ms })) },
    },
  });
  expect(met('Overload', run(480, 5, 20))).toEqual([true, true]);
  expect(met('Overload', run(600, 5, 200))).toEqual([false, false]);
  expect(met('Overload', run(480))).toEqual([false, true]);
});

it('allows half a point over the prototype, and no failed clip', () => {
  const run = (...clips) => ({ saywire: { files: { 'librispeech-clean': clips } } });
  const missing = (words) => heard('word '.repeat(200), 'word '.repeat(200 - words));
  const name = 'librispeech-clean, from files';
  expect(met(name, run(missing(5)))).toEqual([true]);
  expect(met(name, run(missing(6)))).toEqual([false]);
  expect(met(name, run({ ...missing(0), error: 'Overloaded.' }))).toEqual([false]);
});

it('allows one new break in 15, and one lost full stop in 10', () => {
  const said = 'he came she left';
  const run = (broken, lost) => {
    const texts = {
      plain: times(30, heard(said, 'He came, she left.')),
      paused: [...times(broken, heard(said, 'He came. She left.')), ...times(30 - broken, heard(said))],
      joined: [...times(lost, heard(said)), ...times(30 - lost, heard(said, 'He came. She left.'))].map(
        (take) => ({
          ...take,
          opening: 'he came',
        }),
      ),
    };
    return { ourWhisper: { pauses: { streamed: texts, file: texts } } };
  };
  expect(met('A pause in a clause, whisper-base, streamed', run(2, 0))).toEqual([true, true]);
  expect(met('A pause in a clause, whisper-base, streamed', run(3, 0))).toEqual([false, true]);
  expect(met('A pause between sentences, whisper-base, from files', run(0, 3))).toEqual([true]);
  expect(met('A pause between sentences, whisper-base, from files', run(0, 4))).toEqual([false]);
  expect(met('A pause in a clause, streamed', run(0, 0))).toEqual([null, null]);
});

it('forgives a misheard digit, but not a dropped one', () => {
  const run = (text) => {
    const texts = { digits: [...times(29, heard('six', '6.')), heard('six', text)], noises: [heard('')] };
    return { saywire: { short: { streamed: texts, file: texts } } };
  };
  expect(met('short, streamed', run('Sticks.'))).toEqual([true]);
  expect(met('short, streamed', run('...'))).toEqual([false]);
});

it('holds Whisper to the release, within the noise', () => {
  const side = (waitMs, timesRealTime, werPercent) => ({
    live: cell(3, waitMs).figures,
    file: { timesRealTime },
    werPercent,
  });
  const run = (ours) => ({ ourWhisper: { release: { ours, released: side(200, 26, 9) } } });
  expect(met('whisper-base', run(side(230, 24, 9.4)))).toEqual([true, true, true]);
  expect(met('whisper-base', run(side(250, 23, 9.6)))).toEqual([false, false, false]);
});

it('finds a leak, and forgives growth at the start', () => {
  const churn = (samplesMb) => ({ saywire: { churn: { load: 'cycles', failed: 0, samplesMb } } });
  expect(met('Dropped connections', churn([300, 450, 500, 500, 505, 500, 510, 505]))).toEqual([true]);
  expect(met('Dropped connections', churn([500, 520, 540, 560, 580, 600, 620, 640]))).toEqual([false]);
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
    saywire: { cut: cell(1, 0), sweep: [cell(8, 40)] },
    whisperlive: { cut: cell(1, 900) },
  });
  expect(report(results)).toMatch(/Saywire, default +\| 8 +\| 1 +\| 40 \/ 40/);
  expect(progressLines(results)).toContainEqual(expect.stringMatching(/^MISSED: First text/));
  const svg = latencyChart(results);
  expect(svg).toMatch(/^<svg.*Saywire, p95.*whisperlive/s);
  expect(svg).not.toContain('NaN');
});
