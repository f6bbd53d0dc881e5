// What goes into the compilation of one file, and what comes out.
import type { DependencyTracker } from '../cache/dependency-tracker.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { HostConfig } from '../engine/project.js';
import type { ModuleRequest } from '../read/commands/thunk.js';
import type { Call } from './call.js';

export interface CompilerOptions {
  /** The path of the tsconfig to use for every file. */
  tsconfig?: string;
  /** Treats every JavaScript file outside node_modules as Flow. */
  flow?: boolean;
  /** What a generated entry should offer of its module. */
  moduleRequest?: ModuleRequest;
  /**
   * The arguments that the program is about to run with. Commands that they cannot reach may be
   * skipped.
   */
  words?: string[];
  /**
   * The result will not be cached or watched. That is quicker, because `dependencies` may then
   * leave out the paths that only the engine tried.
   */
  oneShot?: boolean;
  /**
   * Always reads the whole project, even where the small program would do. Tests compare the two.
   */
  wholeProgram?: boolean;
}

export interface CompileInput {
  file: string;
  text: string;
  /**
   * If `text` is a generated entry, the module that it was generated for. That module names the
   * program.
   */
  module?: string;
  host: HostConfig;
}

export interface Compilation {
  calls: Call[];
  diagnostics: Diagnostic[];
  dependencies: DependencyTracker;
  /**
   * The file's imports and configs: the part of `dependencies` that a host's own watcher should
   * know.
   */
  watchFiles: string[];
  /** The file loads other modules with `require`. */
  isCommonJs?: boolean;
  /** The file has type annotations. */
  hasTypes?: boolean;
  /** The file has doc comments. Like the other flags, this is absent after a fatal error. */
  hasDocComments?: boolean;
  /** Some command has a parameter with no type annotation. */
  lacksTypes?: boolean;
}
