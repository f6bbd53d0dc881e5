// Resolves an import as Flow does: by Node's rules, ignoring `.d.ts` files.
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
  /** If it imports a type, the imported file may be Flow even without a pragma. */
  importsTypes: boolean;
}

const EXTENSIONS = ['.js', '.jsx', '.mjs', '.cjs'];
const CACHE_MILLISECONDS = 4000;

function createResolver(kind: FlowImport['kind']): EnhancedResolve.ResolveFunction {
  const { create, CachedInputFileSystem }: typeof EnhancedResolve =
    requireFlowPackage('enhanced-resolve');
  return create.sync({
    // By default all resolvers share one cache, which would hide an edit from a watcher's rebuild.
    fileSystem: new CachedInputFileSystem(fs, CACHE_MILLISECONDS),
    conditionNames: ['node', kind],
    extensions: EXTENSIONS.flatMap((extension) => [extension, `${extension}.flow`]),
    extensionAlias: Object.fromEntries(EXTENSIONS.map((each) => [each, [each, `${each}.flow`]])),
  });
}

/** Create a new resolver for each compilation, because a resolver caches what is on disk. */
export class FlowImportResolver {
  private readonly resolvers: { [kind in FlowImport['kind']]?: EnhancedResolve.ResolveFunction } =
    {};
  private readonly tracked = new Set<string>();

  constructor(private readonly tracker: DependencyTracker) {}

  resolve({ specifier, kind }: FlowImport, importer: string): string | undefined {
    if (isBuiltin(specifier)) return undefined;
    const resolve = (this.resolvers[kind] ??= createResolver(kind));
    const tried = { add: (path: string): void => this.track(path) };
    const context = { fileDependencies: tried, missingDependencies: tried };
    try {
      // enhanced-resolve escapes a `#` in a path, since `#` would otherwise start a fragment.
      const found = resolve({}, dirname(importer), specifier, context);
      return found ? found.replaceAll('\0#', '#') : undefined;
    } catch {
      // The engine may still resolve the import, as through `paths`. If not, the reader reports it.
      return undefined;
    }
  }

  private track(path: string): void {
    if (this.tracked.has(path)) return;
    this.tracked.add(path);
    if (!isFolder(path)) this.tracker.fileExists(path);
  }
}
