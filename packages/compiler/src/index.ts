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
export { compilerExecutable } from './engine/executable.js';
export { configsAbove, type HostConfig, referencedConfig } from './engine/project.js';
export { MAIN_SPECIFIERS } from './engine/stubs.js';
export { ancestors, isFile, isFolder, readText, SOURCE_FILE } from './files.js';
export { specifiersIn } from './find/detect.js';
export { Locator } from './find/locate.js';
export { findLibrary, packageNameOf } from './find/library.js';
export { ENTRY_NAME, moduleEntry } from './find/module-entry.js';
export { withSyntax } from './find/syntax-of.js';
export { isFlow } from './flow/pragma.js';
export { Consulted } from './inputs/consulted.js';
export type { Fact } from './inputs/facts.js';
export { poll } from './inputs/poll.js';
export { readCache, writeCache } from './inputs/cache.js';
export { paths } from './paths.js';
export { nearestManifest } from './inputs/manifest.js';
export type { Scope } from './read/focus.js';
export { childrenOf, partOf, unwrap, walk } from './read/syntax.js';
export { escapeForPattern } from './schema/word-type.js';
export type { Problem } from './signature.js';
export { schemaLiteral } from './splice/inline.js';
export { Session, type Transformed, type TransformOptions } from './splice/session.js';
export { needsNode, OTHER_RUNTIME } from './through-node/ask.js';
