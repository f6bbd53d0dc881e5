// What `zeroarg` is in the full package: the runtime, and in the same file the way to a cached schema.
import { withEveryPart, type Zeroarg } from '@zeroarg/runtime';
import type * as loader from './loader.js';

export { standaloneBackend, UsageError } from '@zeroarg/runtime';

export const zeroarg: Zeroarg = withEveryPart((thunk, warn) => {
  // The build inlines it, but runs it only now, so that a compiled program asks nothing of Node for it.
  const { findSchema }: typeof loader = require('./loader.js');
  return findSchema(thunk, warn);
});

export default zeroarg;
