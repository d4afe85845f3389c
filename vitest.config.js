import { defineConfig } from 'vitest/config';

const conditions = ['saywire-source'];

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    include: [
      '{apps,packages}/*/{src,test}/**/*.test.{ts,tsx}',
      '{load-tests,scripts,docs,deploy}/**/*.test.ts',
    ],
    // Child processes and the `saywire` command run from built files.
    globalSetup: ['scripts/test-setup.js'],
    setupFiles: ['scripts/seed-properties.js'],
    // CPUs with VNNI would get 8-bit weights and others 7, and a close call between two tokens can go either way.
    // Every CPU is quick at 7. Set the variable to 8 to test the other width.
    env: { SAYWIRE_WEIGHT_BITS: process.env.SAYWIRE_WEIGHT_BITS || '7' },
    // Real models on a busy machine: these bound a hang and measure nothing.
    testTimeout: 180_000,
    hookTimeout: 300_000,
    // One more than the cores of a small machine, as many tests wait for speech to play.
    maxWorkers: 3,
  },
});
