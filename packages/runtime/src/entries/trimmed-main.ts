// Replaces `zeroarg` in a bundle. It has no features: the compiler passes each call its own.
import { runProgram } from '../node/core/run.js';
import type { Settings } from '../node/core/settings.js';
import type { NodeFeature } from '../node/core/stages.js';

export { UsageError } from '../errors/usage-error.js';
export { standaloneBackend } from '../parsing/core/tokenizer.js';

export function zeroarg(
  thunk: CallableFunction,
  settings?: Settings,
  schema?: unknown,
  features?: NodeFeature[],
): Promise<number> {
  // A schema would be misread without its features, so such a call is treated as not compiled.
  return runProgram(thunk, settings, () => [features && schema, features]);
}

export default zeroarg;
