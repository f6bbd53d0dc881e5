import { loadClassic } from '../node/load-classic.js';
import { run } from '../node/run.js';
import type { Zeroarg } from '../node/settings.js';
import { findSchema } from '../node/unbuilt.js';
import { warn } from '../node/warnings.js';
import { NODE_PARTS, PORTABLE_PARTS, partsIn } from '../parts.js';

export { UsageError } from '../mistakes/usage-error.js';
export type { Output, Settings } from '../node/settings.js';
export type { WordParser } from '../program/settings.js';
export type { Backend, KnownOptions, OptionSyntax, Token } from '../scan/backend.js';
export { standaloneBackend } from '../scan/scanner.js';

/** Runs the function that the thunk gives as a command-line program. */
export const zeroarg: Zeroarg = (thunk, settings, schema) =>
  run(thunk, settings, (complain) => {
    const found = schema ? undefined : findSchema(thunk, (message) => warn(complain, message));
    const known = found?.schema ?? schema;
    const parts = [...partsIn(PORTABLE_PARTS, found?.parts), ...partsIn(NODE_PARTS, found?.parts)];
    return [known, Object(known).classic ? [...parts, loadClassic()] : parts];
  });

export default zeroarg;
