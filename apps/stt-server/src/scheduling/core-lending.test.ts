import { expect, test } from 'vitest';
import { CoreLending } from './core-lending.js';

test('a worker has the idle cores only while no other model is at work', async () => {
  const lending = new CoreLending();
  const start = () => {
    const worker = {
      setWide: (wide) => (worker.wide = wide),
      recognize: (_id, _request, { wide }) =>
        new Promise((finish) => Object.assign(worker, { wide, finish })),
    };
    worker.done = lending.wrap(worker, {}).recognize(1, {}, { wide: true });
    return worker;
  };
  const first = start();
  expect(first.wide).toBe(true);
  const second = start();
  expect([first.wide, second.wide]).toEqual([false, false]);
  first.finish();
  await first.done;
  expect(second.wide).toBe(true);
});
