import { expect, test } from 'vitest';
import { QuotaStream } from './quota-stream.js';

test.each([
  ['after', ['ready', 'stop']],
  ['before', ['stop', 'ready']],
])('done waits for the last report, when stop comes %s ready', async (_, order) => {
  const events = [];
  let backend, written;
  const reservation = {
    on() {},
    takeWarnings: () => [],
    identify: () => events.push('identified'),
    reportBeforeDone: () => (events.push('reporting'), new Promise((resolve) => (written = resolve))),
    settle() {},
  };
  const stream = new QuotaStream(
    reservation,
    { open: (_, output) => ((backend = output), { stop() {} }) },
    { type: 'start' },
    { send: ({ type }) => events.push(type), onEnd: () => events.push('ended') },
  );
  const steps = { ready: () => backend.send({ type: 'ready', streamId: 's' }), stop: () => stream.stop() };
  for (const step of order) steps[step]();
  backend.send({ type: 'done' });
  backend.onEnd();
  await new Promise(setImmediate);
  expect(events).toEqual(['ready', 'identified', 'reporting']);
  written();
  await new Promise(setImmediate);
  expect(events.slice(3)).toEqual(['done', 'ended']);
});
