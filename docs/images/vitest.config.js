// Runs take-screenshots.ts under Vitest, whose hooks the test harnesses need in order to stop what they start.
import base from '../../vitest.config.js';

export default {
  ...base,
  test: {
    ...base.test,
    include: ['docs/images/take-screenshots.ts'],
    testTimeout: 600_000,
  },
};
