// Finds the file that an import names as Flow does: by Node's rules, with no regard for `.d.ts`.
import * as fs from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import type * as EnhancedResolve from 'enhanced-resolve';
import { isFolder } from '../support/files.js';
import type { DependencyTracker } from '../cache/dependency-tracker.js';
import { requireFlowPackage } from './ast.js';

export interface FlowImport {
  specifier: string;
  kind: 'import' | 'require';
  /** It brings in a type, so what it names may be Flow without saying so. */
  importsTypes: boolean;
}

const ENDINGS = ['.js', '.jsx', '.mjs', '.cjs'];
const CACHE_MILLISECONDS = 4000;

function createResolver(kind: FlowImport['kind']): EnhancedResolve.ResolveFunction {
  const { create, CachedInputFileSystem }: typeof EnhancedResolve =
    requireFlowPackage('enhanced-resolve');
  return create.sync({
    // The cache that it would share between resolvers outlives an edit under a watcher.
    fileSystem: new CachedInputFileSystem(fs, CACHE_MILLISECONDS),
    conditionNames: ['node', kind],
    extensions: ENDINGS.flatMap((ending) => [ending, `${ending}.flow`]),
    extensionAlias: Object.fromEntries(ENDINGS.map((end) => [end, [end, `${end}.flow`]])),
  });
}

/** One serves one compilation, for it remembers what was on disk. */
export class ImportResolver {
  private readonly resolvers: { [kind in FlowImport['kind']]?: EnhancedResolve.ResolveFunction } =
    {};
  private readonly noted = new Set<string>();

  constructor(private readonly consulted: DependencyTracker) {}

  resolve({ specifier, kind }: FlowImport, importer: string): string | undefined {
    if (isBuiltin(specifier)) return undefined;
    const resolve = (this.resolvers[kind] ??= createResolver(kind));
    const tried = { add: (path: string): void => this.note(path) };
    const context = { fileDependencies: tried, missingDependencies: tried };
    try {
      // It escapes `#`, which would start a fragment.
      const found = resolve({}, dirname(importer), specifier, context);
      return found ? found.replaceAll('\0#', '#') : undefined;
    } catch {
      // The engine has other ways, such as `paths`. If they fail too, the reader says so.
      return undefined;
    }
  }

  private note(path: string): void {
    if (this.noted.has(path)) return;
    this.noted.add(path);
    if (!isFolder(path)) this.consulted.fileExists(path);
  }
}
