import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mayLoad, nextExpiryMs, toUnload } from './residency.js';

const total = (residents) => residents.reduce((sum, { memoryBytes }) => sum + memoryBytes, 0);
const isIdle = ({ streams, warm }) => streams === 0 && !warm;
const model = fc.nat(4);
const events = fc.array(
  fc.oneof(fc.record({ open: model }), fc.record({ close: model }), fc.record({ waitMs: fc.nat(150) })),
  { maxLength: 60, size: 'max' },
);
const sizes = fc.array(fc.integer({ min: 1, max: 10 }), { minLength: 5, maxLength: 5 });
const limits = fc.record({ budgetBytes: fc.nat(30), idleMs: fc.constantFrom(100, Infinity) });

test('whatever streams come and go, models in use stay and memory stays within the budget', () => {
  fc.assert(
    fc.property(events, sizes, limits, (events, sizes, limits) => {
      const models = sizes.map((memoryBytes, i) => ({
        memoryBytes,
        streams: 0,
        warm: i === 0,
        idleSinceMs: 0,
      }));
      let residents = [models[0]];
      let nowMs = 0;
      for (const { open, close, waitMs = 0 } of events) {
        nowMs += waitMs;
        const [opened, closed] = [models[open], models[close]];
        if (opened && !residents.includes(opened)) {
          if (mayLoad(residents, { shares: [], neededBytes: opened.memoryBytes }, limits))
            residents.push(opened);
          // A refusal is one that waiting can mend.
          else expect(residents.some(({ streams, warm }) => streams > 0 && !warm)).toBe(true);
        }
        if (residents.includes(opened)) opened.streams++;
        if (closed?.streams) Object.assign(closed, { streams: closed.streams - 1, idleSinceMs: nowMs });

        const going = toUnload(residents, limits, nowMs);
        residents = residents.filter((resident) => !going.includes(resident));
        expect(going.every(isIdle)).toBe(true);
        expect(nextExpiryMs(residents, limits)).toBeGreaterThan(nowMs);
        if (total(residents) > limits.budgetBytes) {
          expect(residents.some(isIdle)).toBe(false);
          expect(residents.length).toBeLessThanOrEqual(2);
        }
        // The last to go had to, and nothing that stays has been idle for longer.
        const last = going.at(-1);
        if (!last) continue;
        const expired = nowMs >= last.idleSinceMs + limits.idleMs;
        expect(expired || total([...residents, last]) > limits.budgetBytes).toBe(true);
        expect(residents.filter(isIdle).some(({ idleSinceMs }) => idleSinceMs < last.idleSinceMs)).toBe(
          false,
        );
      }
    }),
  );
});
