// Lists the values that a compiled file imports and that could be a dependency's `const enum`.
import { toValueKey } from '../../const-enums/enum-candidates.js';
import type { EnumRequest } from '../../const-enums/find-const-enums.js';
import { TYPESCRIPT } from '../../resolve/resolver.js';
import type { DraftModule, ModuleGraph } from './module-graph.js';

export function listEnumRequests(draft: DraftModule, graph: ModuleGraph): EnumRequest[] {
  const { file, outline } = draft;
  if (!TYPESCRIPT.test(file)) return [];
  const reexports = [...outline.exports.values()].flatMap((origin) =>
    origin ? { specifier: origin.specifier, path: [origin.name] } : [],
  );
  const all = [...outline.enumCandidates, ...reexports];
  return [...new Map(all.map((value) => [toValueKey(value), value])).values()].flatMap((value) =>
    graph
      .findExternalSources(draft, value.specifier, value.path[0] ?? '')
      .map(({ importer, specifier }) => ({ file, value, importer: importer.file, specifier })),
  );
}
