// Resolves the imports of one of the program's files.
import { isZeroargFile, RUNTIME_IMPORT } from '@zeroarg/unplugin';
import type { ResolvedImport, Resolver } from '../../resolve/resolver.js';
import { splitContentsType, withContentsType } from '../loader/file-contents.js';
import { importKey } from '../loader/plan.js';
import type { DraftModule } from './module-graph.js';
import type { ModuleOutline, ModuleRequest } from './module-outline.js';

type ResolvedImports = Record<string, ResolvedImport>;

/** As under tsc, the `import` statements of a `.cts` file resolve with the `require` conditions. */
function importsByRequire(file: string): boolean {
  return file.endsWith('.cts');
}

function resolveRequest(
  { specifier, kind, isStatic, contentsType }: ModuleRequest,
  importer: string,
  resolver: Resolver,
): ResolvedImport | undefined {
  if (contentsType) {
    // The file of an `import()` is left out of the plan, so that it is not compiled as code.
    const contents = splitContentsType(specifier);
    const resolved = contents && resolver.resolve(contents.file, importer, kind);
    if (!resolved) return undefined;
    return { ...resolved, file: withContentsType(resolved.file, contentsType), isForced: true };
  }
  const isRequired = isStatic && importsByRequire(importer) && !RUNTIME_IMPORT.test(specifier);
  const required = isRequired ? resolver.resolve(specifier, importer, 'require') : undefined;
  // A package that exports only for `import` can still be required, by the path of its file.
  return required ?? resolver.resolve(specifier, importer, kind);
}

export function resolveImports(
  file: string,
  { requests }: ModuleOutline,
  resolver: Resolver,
): ResolvedImports {
  const resolvedImports: ResolvedImports = {};
  for (const request of requests) {
    const key = importKey(request.kind, request.specifier);
    const resolved = resolvedImports[key] ?? resolveRequest(request, file, resolver);
    if (resolved)
      resolvedImports[key] = { ...resolved, names: [...resolved.names, ...request.names] };
  }
  return resolvedImports;
}

/** Resolves the `require` calls that a module's `import` statements were converted to. */
export function resolveConvertedImports(
  { file, outline, resolvedImports }: DraftModule,
  resolver: Resolver,
): ResolvedImports {
  const converted: ResolvedImports = {};
  for (const { specifier, isStatic } of outline.requests) {
    const imported = isStatic ? resolvedImports[importKey('import', specifier)] : undefined;
    if (!imported) continue;
    const isRequired = isZeroargFile(imported.file) || importsByRequire(file);
    const required = isRequired ? resolver.resolve(specifier, file, 'require') : undefined;
    // Any other call must still load the file that `import` would.
    converted[importKey('require', specifier)] = required ?? { ...imported, isForced: true };
  }
  return converted;
}
