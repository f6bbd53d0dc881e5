import { readFileSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { LoadKind, ResolvedImport } from '../../resolve/resolver.js';
import {
  type CompiledModule,
  importKey,
  type OnDemandPlanner,
  PLANNER_FILE,
  type PlannerModule,
  readChangeTime,
  type RunPlan,
} from './plan.js';

/** Matches JavaScript that may call zeroarg or contain Flow. */
const NEEDS_COMPILER = /zeroarg|@flow|\bexport\s+(type|opaque|interface)\b/;

function requirePlanner(plan: RunPlan): OnDemandPlanner {
  const { Planner }: PlannerModule = createRequire(import.meta.url)(PLANNER_FILE);
  return new Planner(plan);
}

/**
 * Gives the hooks the plan's modules, and extends the plan with files that are loaded dynamically.
 */
export class ModuleStore {
  private planner: OnDemandPlanner | undefined;

  /** @param createPlanner Called when a planner is first needed, which in most threads is never */
  constructor(
    readonly plan: RunPlan,
    private readonly createPlanner = requirePlanner,
  ) {}

  /**
   * Returns the compiled file, and compiles it first if the plan lacks it or it has changed.
   * Returns undefined if Node can load the file as it is.
   */
  getOrCompile(file: string, kind: LoadKind): CompiledModule | undefined {
    const { modules } = this.plan;
    if (modules.has(file) && modules.get(file)?.changedAt !== readChangeTime(file))
      modules.delete(file);
    if (!modules.has(file) && this.needsCompiler(file)) this.planning.addLater(file, kind);
    return modules.get(file);
  }

  needsCompiler(file: string): boolean {
    if (!this.isProjectFile(file)) return false;
    if (!/\.[cm]?js$/.test(file) || this.plan.options.flow) return true;
    return NEEDS_COMPILER.test(readFileSync(file, 'utf8'));
  }

  /**
   * Finds the project's file that a worker or a child process is asked to start. The path may be a
   * link, lack its extension, or say `.js` for a `.ts` file.
   */
  findScript(path: string): string | undefined {
    const file = statSync(path, { throwIfNoEntry: false })?.isFile()
      ? realpathSync(path)
      : this.planning.resolve(path, path, 'import')?.file;
    return file && this.isProjectFile(file) ? file : undefined;
  }

  plannedImport(specifier: string, importer: string, kind: LoadKind): ResolvedImport | undefined {
    return this.plan.modules.get(importer)?.resolvedImports[importKey(kind, specifier)];
  }

  /** For a specifier that Node cannot resolve. */
  resolveFallback(specifier: string, importer: string, kind: LoadKind): ResolvedImport | undefined {
    const planned = this.plannedImport(specifier, importer, kind);
    if (planned || !(this.plan.modules.has(importer) || this.isProjectFile(importer)))
      return planned;
    return this.planning.resolve(specifier, importer, kind);
  }

  isProjectFile(file: string): boolean {
    const isZeroargFile = file.startsWith(join(import.meta.dirname, '/'));
    return /\.[cm]?[jt]sx?$/.test(file) && !isZeroargFile && !/[\\/]node_modules[\\/]/.test(file);
  }

  get planning(): OnDemandPlanner {
    return (this.planner ??= this.createPlanner(this.plan));
  }
}
