// The front door for the other packages here. What users import is in entries/.
export { zeroarg } from './entries/main.js';
export { withNotes } from './help/page.js';
export { attempt, type Mistake } from './mistakes/mistake.js';
export { nearestTo } from './mistakes/suggest.js';
export { UsageError } from './mistakes/usage-error.js';
export type { CallSite, Loader } from './node/unbuilt.js';
export { LOADED_PARTS, NODE_PARTS, type PartRow, PORTABLE_PARTS, partsIn } from './parts.js';
export { BASIC_STAGES, createProgram, withParts } from './program/assemble.js';
export type { Usage } from './program/usage.js';
export { commandPath, namedBy } from './scan/line.js';
export { BARE_NUMBER, hasOneDash } from './scan/one-dash.js';
export { standaloneBackend } from './scan/scanner.js';
export { withDashes } from './scan/word.js';
export * from './schema.js';
export { givenFromData } from './sources/data.js';
export { JsonError, parseJson } from './sources/json.js';
export type { HelpPage, Line, Row } from './stages.js';
