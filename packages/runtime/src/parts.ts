// What `zeroarg build` assembles each program's runtime from. It is not a public import path.
export { standaloneBackend } from './scan/scanner.js';
export * from './features/all.js';
export { createZeroarg } from './node/run.js';
export { UsageError } from './mistakes/usage-error.js';
