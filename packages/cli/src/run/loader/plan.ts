// The plan of a run: the program's files, compiled. It is plain data, so that it can be cached and
// sent to another thread.
import { statSync } from 'node:fs';
import type { CompilerOptions } from '@zeroarg/compiler';
import type { LoadKind, ResolvedImport } from '../../resolve/resolver.js';

export interface CompiledModule {
  format: 'module' | 'commonjs';
  source: string;
  /** When the file last changed. A program may write a file and then load it again. */
  changedAt: number | undefined;
  /** Node could load this file, and everything that it imports, without our hooks. */
  loadsWithoutHooks: boolean;
  /** Keyed by `importKey`. */
  resolvedImports: Record<string, ResolvedImport>;
  /** For CommonJS, the names that an ES module can import from it. */
  exportNames: string[];
  /** The source is an ES module, which was converted to CommonJS so that `require` can load it. */
  wasModule: boolean;
  /**
   * When this file default-imports CommonJS that is marked `__esModule`, it gets `exports.default`,
   * as under TypeScript and Babel.
   */
  unwrapsDefault: boolean;
}

export interface RunPlan {
  options: CompilerOptions;
  /** The file that this thread started with. Undefined if that file's exports are the commands. */
  main: string | undefined;
  /** If the exports of a file are the commands, its absolute path, with any `#name` after it. */
  moduleTarget?: string;
  modules: Map<string, CompiledModule>;
}

/** What the loader needs from the planner, which it loads only on demand. */
export interface OnDemandPlanner {
  /** Compiles a file and its imports while the program is running, and adds them to the plan. */
  addLater(file: string, kind: LoadKind): void;
  resolve(specifier: string, importer: string, kind: LoadKind): ResolvedImport | undefined;
  /** Compiles the schema of the call at this offset again, for other arguments. */
  compileSchema(file: string, offset: number, args: string[]): unknown;
}

/** The build turns planner.ts into this file, so that a cached run does not load it. */
export const PLANNER_FILE = './zeroarg-run-planner.js';

export interface PlannerModule {
  Planner: new (plan: RunPlan) => OnDemandPlanner;
}

export function importKey(kind: LoadKind, specifier: string): string {
  return `${kind} ${specifier}`;
}

export function readChangeTime(file: string): number | undefined {
  return statSync(file, { throwIfNoEntry: false })?.ctimeMs;
}
