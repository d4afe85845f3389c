import { expect, test } from 'vitest';
import { sizeFor, streamsPerCore } from './sizing.js';

const costs = {
  stt: { coresPerStream: 0.1, memoryMb: 300 },
  gateway: { coresPerStream: 0.01, memoryMb: 100 },
  stores: { coresPerStream: 0.002, memoryMb: 50 },
};
const socket = { gatewayMb: 0.05, gatewayCores: 0.001, sttMb: 0.02, sttCores: 0 };

test('sizes follow from the costs', () => {
  expect(streamsPerCore(costs)).toBe(6);
  expect(sizeFor(10, costs, socket)).toMatchObject({ speaking: 3, connected: 3, sttCores: 1, gateways: 1 });
  expect(sizeFor(2000, costs, socket)).toEqual({
    ...{ speaking: 100, connected: 400, sttCores: 15, sttMb: 4508 },
    ...{ gateways: 2, gatewaysMb: 220, storeCores: 1 },
  });
});
