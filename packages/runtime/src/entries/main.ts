import type { Zeroarg } from '../node/settings.js';
import { withEveryPart } from '../node/whole.js';

export { UsageError } from '../mistakes/usage-error.js';
export type { Output, Settings } from '../node/settings.js';
export type { WordParser } from '../program/settings.js';
export type { Backend, KnownOptions, OptionSyntax, Token } from '../scan/backend.js';
export { standaloneBackend } from '../scan/scanner.js';

/** Runs the function that the thunk gives as a command-line program. */
export const zeroarg: Zeroarg = /* @__PURE__ */ withEveryPart();

export default zeroarg;
