// Lists the members of a module or an object that may be commands, such as `build` and `db` in
// `zeroarg(() => ({ build, db: { migrate } }))`. tree.ts decides which of them are.
import {
  isFunctionLike,
  isPropertyAssignment,
  isShorthandPropertyAssignment,
  type Node,
} from 'typescript/ast';
import { type Symbol, SymbolFlags, type Type, TypeFlags } from 'typescript/sync';
import { isStandardLibrary } from '../../engine/paths.js';
import type { ExportOrigin } from '../../signature/signature.js';
import { LIMITS } from '../../support/limits.js';
import { getChild, unwrap } from '../../syntax/nodes.js';
import { once } from '../context/once.js';
import type { Reader } from '../context/reader.js';
import { getAwaitedType } from '../context/type-queries.js';
import { isPublic } from '../parameters/properties.js';
import { DefinitionFinder } from '../wrappers/definitions.js';
import type { CommandValue } from './function.js';

export interface CommandCandidate extends CommandValue, ExportOrigin {
  type: Type;
  /**
   * Its own members do not become subcommands. Either they are already listed beside it, as for a
   * default export, or it is itself a property of a function.
   */
  isLeaf?: boolean;
}

/** A member that the checker has not been asked about. Under `run`, most are never read. */
export interface LazyCandidate {
  key: string;
  read(): CommandCandidate | undefined;
}

/** An expression, followed by its declarations if it is a name. */
export function getValueNodes(expression: Node, reader: Reader): Node[] {
  const value = unwrap(expression);
  const symbol = isFunctionLike(value) ? undefined : reader.getSymbolAt(value);
  return [value, ...getOriginalDeclarations(symbol, reader)];
}

function getOriginalDeclarations(symbol: Symbol | undefined, reader: Reader): Node[] {
  return reader.resolveNodes(symbol ? reader.resolveAlias(symbol).declarations : []);
}

/** True if the last of a value's nodes, which is its declaration, is in a dependency. */
export function endsInLibrary(nodes: Node[], reader: Reader): boolean {
  return nodes.slice(-1).some((node) => !reader.isUserCode(node));
}

/** True if every property is declared in a dependency, as in the result of `import('library')`. */
export function hasOnlyLibraryMembers(type: Type, reader: Reader): boolean {
  const properties = getAwaitedType(type, reader).getProperties();
  const files = properties.flatMap(({ declarations }) => declarations.map(({ path }) => path));
  return (
    files.length > 0 &&
    files.every((path) => reader.isLibraryFile(path) && !isStandardLibrary(path))
  );
}

export class CandidateLister {
  private readonly functionCounts = new Map<number, number>();

  /**
   * @param isLibraryTarget The user named a library in place of a file, as in `zeroarg run lodash`
   */
  constructor(
    private readonly reader: Reader,
    private readonly isLibraryTarget: boolean,
  ) {}

  /**
   * A plain function gets every word as an argument, and a subcommand would take one away. So a
   * function's properties become subcommands only if it is overloaded, or if the library is run by
   * name.
   */
  mayHaveSubcommands(type: Type): boolean {
    return this.isLibraryTarget || type.getCallSignatures().length !== 1;
  }

  /**
   * A library's default export is often the whole library, so its members count as the module's.
   */
  list(parent: CommandCandidate): LazyCandidate[] {
    const listed = this.listDirect(parent, []);
    const isDefaultExport = ({ key }: LazyCandidate): boolean =>
      key === 'default' || key === 'export=';
    const defaultExports = listed.filter(isDefaultExport).flatMap((each) => each.read() ?? []);
    const all = new Map(listed.map((each) => [each.key, each]));
    for (const exported of defaultExports.filter(({ isForeign }) => isForeign)) {
      // `export *` re-exports the members of an `export =` value, but not the value itself.
      const isEsDefault = exported.key === 'default';
      if (isEsDefault && !this.mayHaveSubcommands(exported.type)) continue;
      if (isEsDefault)
        all.set(exported.key, { ...exported, read: () => ({ ...exported, isLeaf: true }) });
      else all.delete(exported.key);
      for (const each of this.listDirect(exported, isEsDefault ? [exported.key] : []))
        if (!all.has(each.key) && !isDefaultExport(each)) all.set(each.key, each);
    }
    return [...all.values()];
  }

  /** Estimates how many functions a library's value holds, at any depth. */
  countFunctions(type: Type, depth = 0): number {
    if (type.flags & TypeFlags.Primitive || depth > LIMITS.depth) return 0;
    let count = this.functionCounts.get(type.id);
    if (count !== undefined) return count;
    // This placeholder ends the count in a type that contains itself.
    this.functionCounts.set(type.id, 0);
    count = type.getCallSignatures().length ? 1 : 0;
    const properties = this.getProperties(type, true).filter(({ name }) => !name.startsWith('_'));
    for (const each of properties.length ? this.reader.checker.getTypeOfSymbol(properties) : [])
      count += this.countFunctions(each, depth + 1);
    this.functionCounts.set(type.id, count);
    return count;
  }

  /** For a library's value, omits what is not its own API, such as `prototype` and `toString`. */
  private getProperties(type: Type, isForeign: boolean): readonly Symbol[] {
    if (!isForeign) return type.getProperties();
    if (!(type.isObjectType() || type.isIntersectionType()) || type.isTupleType()) return [];
    const symbol = type.getSymbol();
    // Inherited static members are skipped. They are listed under the class that declares them.
    const isClass = symbol && symbol.flags & SymbolFlags.Class && type.getProperty('prototype');
    const statics = isClass ? [...symbol.getExports().values()].map(({ name }) => name) : undefined;
    return type.getProperties().filter(({ name, declarations }) => {
      const isBuiltIn =
        declarations.length > 0 && declarations.every(({ path }) => isStandardLibrary(path));
      return !isBuiltIn && !/^(prototype$|__)/.test(name) && (statics?.includes(name) ?? true);
    });
  }

  /** @param prefix The keys between the group's value and `parent`, such as `['default']` */
  private listDirect(parent: CommandCandidate, prefix: string[]): LazyCandidate[] {
    return this.getProperties(parent.type, !!parent.isForeign).map((property) => ({
      key: property.name,
      read: once(() => this.readCandidate(property, parent, prefix)),
    }));
  }

  private readCandidate(
    property: Symbol,
    parent: CommandCandidate,
    prefix: string[],
  ): CommandCandidate | undefined {
    const { reader } = this;
    const type = reader.checker.getTypeOfSymbol(property);
    if (type.flags & TypeFlags.Primitive) return undefined;
    const [declaration] = reader.resolveNodes(property.declarations);
    if (!isPublic(property, declaration)) return undefined;
    const nodes = declaration ? this.getDocumentingNodes(property, declaration) : [];
    const isWritten = !!declaration && reader.isUserCode(declaration) && !this.isLibraryTarget;
    return {
      key: property.name,
      type,
      nodes,
      findDefinitions: once(() =>
        new DefinitionFinder(reader).findProperty(parent.findDefinitions(), property.name),
      ),
      errorNode: isWritten ? (getChild(declaration, 'name') ?? declaration) : parent.errorNode,
      path: [...prefix, property.name],
      isForeign: (parent.isForeign && !isWritten) || endsInLibrary(nodes, reader),
      isWritten,
      isLeaf: !!parent.key && !prefix.length && parent.type.getCallSignatures().length > 0,
    };
  }

  private getDocumentingNodes(property: Symbol, declaration: Node): Node[] {
    const { reader } = this;
    if (isPropertyAssignment(declaration))
      return [declaration, ...getValueNodes(declaration.initializer, reader).slice(1)];
    const value = isShorthandPropertyAssignment(declaration)
      ? reader.checker.getShorthandAssignmentValueSymbol(declaration)
      : property;
    return [...new Set([declaration, ...getOriginalDeclarations(value, reader)])];
  }
}
