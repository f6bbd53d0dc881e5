// The front door: all that a host may use of the compiler.
export type { Call } from './compile/call.js';
export { Compiler, type CompilerOptions } from './compile/compiler.js';
export {
  type Diagnostic,
  formatDiagnostic,
  formatDiagnostics,
  isError,
  locate,
  withoutBom,
} from './diagnostic.js';
export type { Engine, ProgramRequest } from './engine/engine.js';
export { ancestors, Consulted, isFile, isFolder, readText, SOURCE_FILE } from './files.js';
export { moduleEntry } from './find/module-entry.js';
export { withSyntax } from './find/syntax-of.js';
export { isFlow } from './flow/pragma.js';
export { nearestManifest } from './read/identity.js';
export { childrenOf, partOf, unwrap } from './read/syntax.js';
export { choiceWords } from './schema/word-type.js';
export { schemaLiteral } from './splice/inline.js';
export { Session, type Transformed, type TransformOptions } from './splice/session.js';
