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
    // Real models on a busy machine: these bound a hang and measure nothing.
    testTimeout: 180_000,
    hookTimeout: 300_000,
    // One more than the cores of a small machine, as many tests wait for speech to play.
    maxWorkers: 3,
  },
});
