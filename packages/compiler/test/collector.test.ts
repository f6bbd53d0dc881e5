import { afterEach, expect, test, vi } from 'vitest';
import { withFewerCollections } from '../src/engine/garbage-collector.js';

const seen = () => [process.env.GOGC, process.env.GOMEMLIMIT];
afterEach(() => vi.unstubAllEnvs());

test("Go's settings hold only while the engine starts, and never over the user's", () => {
  vi.stubEnv('GOGC', undefined);
  vi.stubEnv('GOMEMLIMIT', undefined);
  expect(withFewerCollections(seen)).toEqual(['400', expect.stringMatching(/^\d+$/)]);
  expect(seen()).toEqual([undefined, undefined]);
  vi.stubEnv('GOMEMLIMIT', '1GiB');
  expect(withFewerCollections(seen)).toEqual([undefined, '1GiB']);
  expect(seen()).toEqual([undefined, '1GiB']);
});
