import fc from 'fast-check';
import { expect, it } from 'vitest';
import { AudioKeeper, AudioSender } from './line-audio.js';

const audio = [3, 7].map((step) => Int16Array.from({ length: 20 * 16_000 }, (_, i) => i * step));
const requestFor = (line, samples) => ({ lineKey: `line${line}`, pcm: audio[line].subarray(0, samples) });

it('gives a worker the whole audio of lines that grow and shrink, even after it was replaced', async () => {
  const step = fc.record({
    line: fc.nat(1),
    samples: fc.nat(20 * 16_000),
    restarts: fc.constantFrom(false, false, true),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 12 }), async (steps) => {
      const sender = new AudioSender();
      let keeper = new AudioKeeper();
      for (const { line, samples, restarts } of steps) {
        if (restarts) keeper = new AudioKeeper();
        const request = requestFor(line, samples);
        const { pcm } = await sender.send(request, (sent) => keeper.restore(sent));
        expect(Buffer.from(pcm.slice().buffer).equals(Buffer.from(request.pcm.slice().buffer))).toBe(true);
      }
    }),
    { numRuns: 30 },
  );
});

it('sends each sample of a long line once', async () => {
  const [sender, keeper] = [new AudioSender(), new AudioKeeper()];
  let crossed = 0;
  for (let seconds = 10; seconds <= 20; seconds++) {
    await sender.send(requestFor(0, seconds * 16_000), (sent) => {
      crossed += sent.request.pcm.length;
      return keeper.restore(sent);
    });
  }
  expect(crossed).toBe(20 * 16_000);
});
