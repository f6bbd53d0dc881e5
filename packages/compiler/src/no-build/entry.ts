// The main entry of the `zeroarg` package: the runtime, plus a way to find the schema of a call
// that was not built. Every start loads this bundle, so add no module or work to it.
import { createFullRuntime, type Zeroarg } from '@zeroarg/runtime';
import type * as loader from './loader.js';

export { standaloneBackend, UsageError } from '@zeroarg/runtime';

export const zeroarg: Zeroarg = createFullRuntime((thunk, warn) => {
  // The build inlines the loader, but `require` delays running it. A program that already has its
  // schema therefore never loads the Node modules that the loader needs.
  const { findSchema }: typeof loader = require('./loader.js');
  return findSchema(thunk, warn);
});

export default zeroarg;
