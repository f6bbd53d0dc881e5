import { defineConfig } from 'vitest/config';

export default defineConfig({
  ssr: { resolve: { conditions: ['zeroarg-workspace', 'node'] } },
  test: {
    testTimeout: 120_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
    // A worker runs one file after another, and keeps its modules and its TypeScript processes. So a
    // test must undo what it changes in its own process, such as a variable or the working folder.
    isolate: false,
    tags: [
      {
        name: 'slow',
        description:
          'For a test that takes more than about five seconds, waits for a watcher, or needs a ' +
          'program other than Node, and for a file that repeats its cases on many hosts. ' +
          '`npm test` leaves it to `npm run test:slow`.',
      },
    ],
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['packages/*/test/*.test.ts'],
          globalSetup: 'test/support/scratch.ts',
          setupFiles: 'test/support/unit-setup.ts',
        },
      },
      {
        extends: true,
        test: {
          name: 'packed',
          include: ['test/*.test.ts'],
          globalSetup: 'test/support/install.ts',
        },
      },
    ],
  },
});
