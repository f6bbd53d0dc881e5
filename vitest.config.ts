import { defineConfig } from 'vitest/config';

const source = (name: string): string => `${import.meta.dirname}/packages/${name}/src/`;

export default defineConfig({
  resolve: {
    alias: { '@zeroarg/runtime/': source('runtime'), '@zeroarg/compiler/': source('compiler') },
  },
  test: {
    testTimeout: 120_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
    projects: [
      { extends: true, test: { name: 'unit', include: ['packages/*/test/*.test.ts'] } },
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
