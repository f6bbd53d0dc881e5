// The package's front door: everything in the compiler that other packages may import.
export type { Call } from './driver/call.js';
export type { CompilerOptions } from './driver/compilation.js';
export { Compiler } from './driver/compiler.js';
export { type Diagnostic, getLineAndColumn, isError } from './diagnostics/diagnostic.js';
export { formatDiagnostic, formatDiagnosticBody, formatDiagnostics } from './diagnostics/format.js';
export type { Engine, ProgramRequest } from './engine/engine.js';
export { findCompilerExecutable } from './engine/executable.js';
export { listConfigCandidates, type HostConfig, resolveConfigReference } from './engine/project.js';
export { fromEnginePath, toEnginePath } from './engine/paths.js';
export { MAIN_SPECIFIERS } from './engine/stubs.js';
export {
  ancestorFolders,
  isDeclarationFile,
  isFile,
  isFolder,
  readText,
  SOURCE_FILE,
  withoutBom,
} from './support/files.js';
export { findSpecifiers } from './find/detect.js';
export { ImportResolver } from './find/import-resolver.js';
export { findLibrary, getPackageName } from './find/library.js';
export { ENTRY_NAME, generateModuleEntry } from './find/module-entry.js';
export { withSyntaxTree } from './find/syntax-tree.js';
export { isFlow } from './flow/pragma.js';
export { DependencyTracker } from './cache/dependency-tracker.js';
export type { FileDependency } from './cache/file-dependency.js';
export { poll } from './cache/poll.js';
export { readCache, writeCache } from './cache/disk-cache.js';
export { pruneCache } from './cache/prune.js';
export { paths } from './support/paths.js';
export { findNearestManifest } from './cache/manifest.js';
export type { SchemaCoverage } from './read/commands/command-filter.js';
export {
  asMemberAccess,
  containsNode,
  getChild,
  getChildren,
  getKeyText,
  unwrap,
  walk,
} from './syntax/nodes.js';
export { escapeForPattern } from './schema/values/templates.js';
export type { DiagnosticMessage } from './signature/signature.js';
export { printSchema } from './emit/print-schema.js';
export { Session, type TransformResult, type TransformOptions } from './emit/session.js';
export { nodeRequiredMessage, NON_NODE_RUNTIME } from './support/node-subprocess.js';
