// A `const enum` in a declaration file usually has no JavaScript, because tsc inlines its members.
// The transpiler sees one file at a time and cannot do that, so the checker is asked here, once for
// all the files.
import { isBuiltin } from 'node:module';
import { dirname, extname, join } from 'node:path';
import { type Engine, fromEnginePath, toEnginePath } from '@zeroarg/compiler';
import { RUNTIME_IMPORT } from '@zeroarg/unplugin';
import { isEnumMember, isImportDeclaration } from 'typescript/ast';
import {
  type Checker,
  ModuleKind,
  ModuleResolutionKind,
  type Symbol,
  SymbolFlags,
} from 'typescript/sync';
import type { TsconfigLookup } from '../resolve/tsconfig.js';
import { type ImportedValue, toValueKey } from './enum-candidates.js';

export type EnumMembers = [name: string, value: string | number][];

/** The enums that one file imports, keyed by `toValueKey`. */
export type ConstEnums = Map<string, EnumMembers>;

/** An imported value that could be a `const enum`. */
export interface EnumRequest {
  /** The file that uses the value. */
  file: string;
  value: ImportedValue;
  /** The import that may declare the value. It can be in another file, behind an `export *`. */
  importer: string;
  specifier: string;
}

interface EnumContext {
  engine: Engine;
  tsconfigs: TsconfigLookup;
  /** Receives each file that the result depends on. */
  trackFile(file: string): void;
}

interface EnumQuery extends EnumRequest {
  /** A generated file that imports the module which may declare the enum, and its text. */
  probe: [file: string, text: string];
}

export function mayDeclareEnums(specifier: string): boolean {
  return !isBuiltin(specifier) && !RUNTIME_IMPORT.test(specifier) && extname(specifier) !== '.json';
}

function listQueries(requests: EnumRequest[], { tsconfigs }: EnumContext): EnumQuery[] {
  const probes = new Map<string, EnumQuery['probe']>();
  const getProbe = (importer: string, specifier: string): EnumQuery['probe'] => {
    // The folder and the extension decide how an import resolves.
    const [folder, extension] = [dirname(importer), extname(importer) === '.cts' ? 'cts' : 'mts'];
    const specifiers = [...tsconfigs.pathsFor(specifier, importer), specifier];
    const text = specifiers.map((each) => `import {} from ${JSON.stringify(each)};`).join('\n');
    const key = JSON.stringify([folder, extension, text]);
    const file = toEnginePath(join(folder, `zeroarg-probe-${probes.size}.${extension}`));
    const probe = probes.get(key) ?? [file, text];
    probes.set(key, probe);
    return probe;
  };
  return requests
    .filter(({ specifier }) => mayDeclareEnums(specifier))
    .map((request) => ({ ...request, probe: getProbe(request.importer, request.specifier) }));
}

function findMember(owner: Symbol, name: string, checker: Checker): Symbol | undefined {
  if (!(owner.flags & SymbolFlags.Module)) return undefined;
  const member = checker.getMemberInModuleExports(owner, name);
  // The default import of a CommonJS module is the module itself.
  if (!member) return name === 'default' ? owner : undefined;
  return member.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(member) : member;
}

function readMembers(symbol: Symbol, checker: Checker): EnumMembers {
  return [...symbol.getExports().values()].flatMap((member): EnumMembers => {
    const declaration = member.declarations[0]?.resolve();
    const value =
      declaration && isEnumMember(declaration) ? checker.getConstantValue(declaration) : undefined;
    return value === undefined ? [] : [[member.name, value]];
  });
}

/** Returns the enums of each file that imports any. */
export function findConstEnums(
  requests: EnumRequest[],
  context: EnumContext,
): Map<string, ConstEnums> {
  const found = new Map<string, ConstEnums>();
  const queries = listQueries(requests, context);
  if (!queries.length) return found;
  const overlays = Object.fromEntries(queries.map(({ probe }) => probe));
  const { program, dispose } = context.engine.open({
    roots: Object.keys(overlays),
    overlays,
    options: {
      module: ModuleKind.Preserve,
      moduleResolution: ModuleResolutionKind.Bundler,
      customConditions: ['node'],
      noLib: true,
      types: [],
    },
  });
  try {
    const checker = program.getProject().checker;
    for (const { file, value, probe } of queries) {
      const imports = program.getSourceFile(probe[0])?.statements.filter(isImportDeclaration) ?? [];
      let symbol = checker
        .getSymbolAtLocation(imports.map(({ moduleSpecifier }) => moduleSpecifier))
        .find(Boolean);
      for (const name of value.path) symbol &&= findMember(symbol, name, checker);
      if (!symbol || !(symbol.flags & SymbolFlags.ConstEnum)) continue;
      const enums = found.get(file) ?? new Map();
      found.set(file, enums.set(toValueKey(value), readMembers(symbol, checker)));
    }
    // Each tracked file slows a cached start, so the types are tracked only if the code uses them.
    // A new version of a dependency is noticed anyway, by its package.json.
    for (const name of found.size ? program.getSourceFileNames() : [])
      if (!(name in overlays)) context.trackFile(fromEnginePath(name));
    return found;
  } finally {
    dispose();
  }
}
