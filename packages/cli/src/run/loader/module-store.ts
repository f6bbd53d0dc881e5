import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { LoadKind, ResolvedImport } from '../../resolve/resolver.js';
import {
  type CompiledModule,
  importKey,
  type OnDemandPlanner,
  readChangeTime,
  type RunPlan,
} from './plan.js';

/** Matches JavaScript that may call zeroarg or contain Flow. */
const NEEDS_COMPILER = /zeroarg|@flow|\bexport\s+(type|opaque|interface)\b/;

/**
 * Gives the hooks the plan's modules, and extends the plan with files that are loaded dynamically.
 */
export class ModuleStore {
  /** @param planner If absent, it is loaded when first needed, which in most threads is never */
  constructor(
    readonly plan: RunPlan,
    private planner?: OnDemandPlanner,
  ) {}

  /**
   * Returns the compiled file, and compiles it first if the plan lacks it or it has changed.
   * Returns undefined if Node can load the file as it is.
   */
  getOrCompile(file: string, kind: LoadKind): CompiledModule | undefined {
    const { modules, options } = this.plan;
    if (modules.has(file) && modules.get(file)?.changedAt !== readChangeTime(file))
      modules.delete(file);
    if (!modules.has(file) && this.isProjectFile(file)) {
      const isJavaScript = /\.[cm]?js$/.test(file);
      if (!isJavaScript || options.flow || NEEDS_COMPILER.test(readFileSync(file, 'utf8')))
        this.planning.addLater(file, kind);
    }
    return modules.get(file);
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

  private get planning(): OnDemandPlanner {
    if (this.planner) return this.planner;
    const { Planner }: { Planner: new (plan: RunPlan) => OnDemandPlanner } = createRequire(
      import.meta.url,
    )('./zeroarg-run-planner.js');
    return (this.planner = new Planner(this.plan));
  }
}
