import { clockTime } from '@saywire/protocol';
import { afterEach, expect, test, vi } from 'vitest';
import { describeStep, Progress } from './progress.js';
import { terminal } from './terminal.js';

afterEach(() => vi.restoreAllMocks());

test('a log gets one plain line every ten seconds', () => {
  vi.spyOn(terminal, 'showsStatus', 'get').mockReturnValue(false);
  const tell = vi.spyOn(terminal, 'tell').mockImplementation(() => {});
  const now = vi.spyOn(performance, 'now');
  const progress = new Progress();
  for (let second = 0; second < 25; second++) {
    now.mockReturnValue(second * 1000);
    progress.update('key', { label: 'talk.mp3', fraction: second / 40 });
  }
  expect(tell.mock.calls.flat()).toEqual(['talk.mp3: 0%', 'talk.mp3: 25%', 'talk.mp3: 50%']);
});

test('a bar stays whole when a stated length was too short', () => {
  expect(describeStep({ label: 'a', fraction: 1.3, detail: clockTime(3725) }, true)).toBe(
    `a: ${'█'.repeat(20)} 100% (1:02:05)`,
  );
});
