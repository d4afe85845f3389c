import { expect, it } from 'vitest';
import { defaultModel, planWorkers } from './worker-plan.js';

it.each([
  [1, {}, [1, 1, 1]],
  [2, {}, [2, 1, 2]],
  [4, {}, [4, 1, 4]],
  [8, {}, [4, 2, 8]],
  [16, {}, [8, 2, 8]],
  [128, {}, [8, 8, 8]],
  [2, { workers: 1 }, [1, 2, 2]],
  [8, { threads: 4 }, [2, 4, 8]],
  [8, { workers: 1, threads: 1 }, [1, 1, 1]],
])('plans %i cores with %j as workers, threads and wide threads %j', (cores, asked, expected) => {
  const { workers, threads, wideThreads } = planWorkers({ cores, gpus: 0 }, asked);
  expect([workers, threads, wideThreads]).toEqual(expected);
});

it('gives each GPU a worker', () => {
  expect(planWorkers({ cores: 32, gpus: 3 }, {})).toMatchObject({ device: 'cuda', workers: 3 });
});

it('picks the model for the hardware', () => {
  const models = [
    [7, 0],
    [8, 0],
    [2, 1],
  ].map(([cores, gpus]) => defaultModel({ cores, gpus }));
  expect(models).toEqual(['whisper-base', 'whisper-small', 'whisper-large-v3-turbo']);
});
