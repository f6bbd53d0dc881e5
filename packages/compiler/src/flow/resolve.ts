// Finds the file that an import names as Flow does: by Node's rules, with no regard for `.d.ts`.
import * as fs from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import type * as EnhancedResolve from 'enhanced-resolve';
import { type Consulted, isFolder } from '../files.js';
import { requireFlowPackage } from './ast.js';

export interface Import {
  specifier: string;
  kind: 'import' | 'require';
  /** It brings in a type, so what it names may be Flow without saying so. */
  takesTypes: boolean;
}

const ENDINGS = ['.js', '.jsx', '.mjs', '.cjs'];

function createResolver(kind: Import['kind']): EnhancedResolve.ResolveFunction {
  const { create }: typeof EnhancedResolve = requireFlowPackage('enhanced-resolve');
  return create.sync({
    // Its own file system keeps answers for some seconds, which a watcher would see.
    // The two packages declare Node's overloads differently.
    fileSystem: fs as unknown as EnhancedResolve.FileSystem,
    conditionNames: ['node', kind],
    extensions: ENDINGS.flatMap((ending) => [ending, `${ending}.flow`]),
    extensionAlias: Object.fromEntries(ENDINGS.map((end) => [end, [end, `${end}.flow`]])),
  });
}

const resolvers: Partial<Record<Import['kind'], EnhancedResolve.ResolveFunction>> = {};

export function resolveImport(
  { specifier, kind }: Import,
  importer: string,
  consulted: Consulted,
): string | undefined {
  if (isBuiltin(specifier)) return undefined;
  const resolve = (resolvers[kind] ??= createResolver(kind));
  const tried = new Set<string>();
  const context = { fileDependencies: tried, missingDependencies: tried };
  try {
    // The resolver escapes `#`, since to it that starts a fragment.
    return (resolve({}, dirname(importer), specifier, context) || undefined)?.replaceAll(
      '\0#',
      '#',
    );
  } catch {
    // The engine has other ways, such as `paths`. If they fail too, the reader says so.
    return undefined;
  } finally {
    for (const path of tried) if (!isFolder(path)) consulted.probe(path);
  }
}
