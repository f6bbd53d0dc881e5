// What the hooks know of a program's own files. It is plain data, so it can go to another thread.
import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { CompilerOptions } from '@zeroarg/compiler';
import type { LoadKind, ResolvedImport } from '../../resolve/resolver.js';

export interface CompiledModule {
  format: 'module' | 'commonjs';
  source: string;
  /** When the file was last written. A program may write one, and then load it anew. */
  changedAt: number | undefined;
  /** Node could load it, and all that it leads to, with no help. */
  loadsWithoutHooks: boolean;
  /** By kind and specifier, as `linkKey` writes them. */
  resolvedImports: Record<string, ResolvedImport>;
  /** Of CommonJS: the names that an ES module can import. */
  exportNames: string[];
  /** It was an ES module, and is CommonJS only so that `require` can load it. */
  wasModule: boolean;
  /** As TypeScript and Babel have it, its default import of a compiled module is that one's `default`. */
  unwrapsDefault: boolean;
}

export interface RunPlan {
  options: CompilerOptions;
  /** The file that this thread was started with, unless that is a module with no call. */
  main: string | undefined;
  units: Map<string, CompiledModule>;
}

export interface OnDemandPlanner {
  /** Adds a file, and those that it leads to, to the plan. */
  addLater(file: string, kind: LoadKind): void;
  resolve(specifier: string, importer: string, kind: LoadKind): ResolvedImport | undefined;
}

export function importKey(kind: LoadKind, specifier: string): string {
  return `${kind} ${specifier}`;
}

export function readChangeTime(file: string): number | undefined {
  return statSync(file, { throwIfNoEntry: false })?.ctimeMs;
}

const NEEDS_COMPILER = /zeroarg|@flow|\bexport\s+(type|opaque|interface)\b/;

export class ModuleStore {
  /** @param planner Loaded when it is first needed, which in most threads is never */
  constructor(
    readonly plan: RunPlan,
    private planner?: OnDemandPlanner,
  ) {}

  /** Compiles a file that only the running program has named. Nothing where Node needs no help. */
  getOrCompile(file: string, kind: LoadKind): CompiledModule | undefined {
    const { units, options } = this.plan;
    if (units.has(file) && units.get(file)?.changedAt !== readChangeTime(file)) units.delete(file);
    if (!units.has(file) && this.isProjectFile(file)) {
      const isJavaScript = /\.[cm]?js$/.test(file);
      if (!isJavaScript || options.flow || NEEDS_COMPILER.test(readFileSync(file, 'utf8')))
        this.planning.addLater(file, kind);
    }
    return units.get(file);
  }

  plannedImport(specifier: string, importer: string, kind: LoadKind): ResolvedImport | undefined {
    return this.plan.units.get(importer)?.resolvedImports[importKey(kind, specifier)];
  }

  /** For a specifier that Node cannot resolve. */
  resolveFallback(specifier: string, importer: string, kind: LoadKind): ResolvedImport | undefined {
    const known = this.plannedImport(specifier, importer, kind);
    if (known || !(this.plan.units.has(importer) || this.isProjectFile(importer))) return known;
    return this.planning.resolve(specifier, importer, kind);
  }

  isProjectFile(file: string): boolean {
    const isOurs = file.startsWith(join(import.meta.dirname, '/'));
    return /\.[cm]?[jt]sx?$/.test(file) && !isOurs && !/[\\/]node_modules[\\/]/.test(file);
  }

  private get planning(): OnDemandPlanner {
    if (this.planner) return this.planner;
    const { Planner }: { Planner: new (plan: RunPlan) => OnDemandPlanner } = createRequire(
      import.meta.url,
    )('./zeroarg-run-planner.js');
    return (this.planner = new Planner(this.plan));
  }
}
