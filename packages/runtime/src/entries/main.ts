import { yargsParserBackend } from '../dialects/yargs/pair.js';
import * as features from '../features/all.js';
import { createZeroarg } from '../node/run.js';
import type { Zeroarg } from '../node/settings.js';
import { findSchema } from '../node/unbuilt.js';

export type { Backend, KnownOptions, OptionSyntax, Token } from '../scan/backend.js';
export { standaloneBackend } from '../scan/scanner.js';
export type { Output, Settings } from '../node/settings.js';
export { UsageError } from '../mistakes/usage-error.js';

/** Runs the function that the thunk gives as a command-line program. */
export const zeroarg: Zeroarg = createZeroarg(yargsParserBackend, features, findSchema);
export default zeroarg;
