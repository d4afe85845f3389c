import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { awaitRead } from './await-read.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function watch() {
  const seen = { read: undefined, taken: undefined };
  const clipboard = { watchReads: (_window, onRead) => ((seen.read = onRead), () => {}) };
  void awaitRead([clipboard], { id: '1' }, 1000).done.then((taken) => (seen.taken = taken));
  return seen;
}

async function poll(seen, ms) {
  for (let elapsed = 0; elapsed < ms; elapsed += 100) {
    seen.read(false);
    await vi.advanceTimersByTimeAsync(100);
  }
}

test("a clipboard manager that keeps reading does not hold up the restore after the app's read", async () => {
  const seen = watch();
  seen.read(true);
  await poll(seen, 300);
  expect(seen.taken).toBe(true);
});

test("reads that may be the app's are waited for, but not for ever", async () => {
  const seen = watch();
  await poll(seen, 7900);
  expect(seen.taken).toBeUndefined();
  await poll(seen, 400);
  expect(seen.taken).toBe(true);
});
