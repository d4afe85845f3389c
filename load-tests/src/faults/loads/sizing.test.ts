import { expect, test } from 'vitest';
import { sizeFor, sizingTables, streamsPerCore } from './sizing.js';
import { slopeOf } from './slope.js';

const costs = {
  stt: { coresPerStream: 0.1, memoryMb: 300 },
  gateway: { coresPerStream: 0.01, memoryMb: 100 },
  stores: { coresPerStream: 0.002, memoryMb: 50 },
};
const socket = {
  gatewayMb: { value: 0.05, margin: 0.004 },
  gatewayCores: 0.001,
  sttMb: { value: 0.02, margin: 0.03 },
  sttCores: 0,
};

test('sizes follow from the costs', () => {
  expect(streamsPerCore(costs)).toBe(6);
  expect(sizeFor(10, costs, socket)).toMatchObject({ speaking: 3, connected: 3, sttCores: 1, gateways: 1 });
  expect(sizeFor(2000, costs, socket)).toEqual({
    ...{ speaking: 100, connected: 400, sttCores: 15, sttMb: 4508 },
    ...{ gateways: 2, gatewaysMb: 220, storeCores: 1 },
  });
});

test('a cost that is no larger than its margin is called noise', () => {
  expect(sizingTables(costs, socket)[0]).toMatch(/20 ± 30 \(within noise\) +\| 50 ± 4 +\|/);
});

test('a slope keeps its sign, and has a margin for the scatter', () => {
  const of = (...values) => slopeOf(values.map((y, x) => [x, y]));
  expect(of(10, 8, 6)).toEqual({ value: -2, margin: 0 });
  expect(of(0, 3, 0)).toEqual({ value: 0, margin: 2 * Math.sqrt(3) });
});
