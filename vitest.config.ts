import { defineConfig } from 'vitest/config';

export default defineConfig({
  ssr: { resolve: { conditions: ['zeroarg-workspace', 'node'] } },
  test: {
    testTimeout: 120_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['packages/*/test/*.test.ts'],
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
