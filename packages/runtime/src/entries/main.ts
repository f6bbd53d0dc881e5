import { createFullRuntime } from '../features/full-runtime.js';
import type { Zeroarg } from '../node/core/settings.js';

export { UsageError } from '../errors/usage-error.js';
export type { Output, Settings } from '../node/core/settings.js';
export { standaloneBackend } from '../parsing/core/tokenizer.js';
export type { Backend, KnownOptions, OptionSyntax, Token } from '../pipeline/backend.js';
export type { WordParser } from '../pipeline/settings.js';

/** Runs your function as a command-line program: `zeroarg(() => greet)`. */
export const zeroarg: Zeroarg = /* @__PURE__ */ createFullRuntime();

export default zeroarg;
