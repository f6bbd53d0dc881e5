// Lists the members of a module or an object that may be commands.
import {
  isFunctionLike,
  isPropertyAssignment,
  isShorthandPropertyAssignment,
  type Node,
} from 'typescript/ast';
import { type Symbol, SymbolFlags, type Type, TypeFlags } from 'typescript/sync';
import { isStandardLibrary } from '../../engine/paths.js';
import { LIMITS } from '../../support/limits.js';
import type { ExportOrigin } from '../../signature/signature.js';
import type { CommandValue } from './function.js';
import { once } from '../context/once.js';
import { isPublic } from '../parameters/properties.js';
import type { Reader } from '../context/reader.js';
import { getAwaitedType } from '../context/type-queries.js';
import { getChild, unwrap } from '../../syntax/nodes.js';
import { DefinitionFinder } from '../wrappers/definitions.js';

export interface CommandCandidate extends CommandValue, ExportOrigin {
  type: Type;
  /** It offers no members: they are listed beside it, or it is a member of a command already. */
  isLeaf?: boolean;
}

/** A member before anything is asked about it, which is all that most get under `run`. */
export interface LazyCandidate {
  key: string;
  read(): CommandCandidate | undefined;
}

/** An expression, and the declarations of the name that it is. */
export function getValueNodes(expression: Node, reader: Reader): Node[] {
  const value = unwrap(expression);
  const symbol = isFunctionLike(value) ? undefined : reader.getSymbolAt(value);
  return [value, ...getOriginalDeclarations(symbol, reader)];
}

function getOriginalDeclarations(symbol: Symbol | undefined, reader: Reader): Node[] {
  return reader.resolveNodes(symbol ? reader.resolveAlias(symbol).declarations : []);
}

export function endsInLibrary(nodes: Node[], reader: Reader): boolean {
  return nodes.slice(-1).some((node) => !reader.isUserCode(node));
}

/** As what `import('library')` gives has, though no name leads to it. */
export function hasOnlyLibraryMembers(type: Type, reader: Reader): boolean {
  const properties = getAwaitedType(type, reader).getProperties();
  const homes = properties.flatMap(({ declarations }) => declarations.map(({ path }) => path));
  return (
    homes.length > 0 &&
    homes.every((path) => reader.isLibraryFile(path) && !isStandardLibrary(path))
  );
}

export class CandidateLister {
  private readonly functionCounts = new Map<number, number>();

  /** @param isNamed The library was named in place of a file */
  constructor(
    private readonly reader: Reader,
    private readonly isNamed: boolean,
  ) {}

  /**
   * A function that a program could always call keeps all its words, so its members are commands
   * only where it is reached in a way that is new.
   */
  mayHaveSubcommands(type: Type): boolean {
    return this.isNamed || type.getCallSignatures().length !== 1;
  }

  /** A library's default export often is the library, so its members count as the module's. */
  list(parent: CommandCandidate): LazyCandidate[] {
    const listed = this.listDirect(parent, []);
    const isWhole = ({ key }: LazyCandidate): boolean => key === 'default' || key === 'export=';
    const wholes = listed.filter(isWhole).flatMap((each) => each.read() ?? []);
    const all = new Map(listed.map((each) => [each.key, each]));
    for (const whole of wholes.filter(({ isForeign }) => isForeign)) {
      // `export *` passes on the members of an `export =`, but not the value itself.
      const isPassedOn = whole.key === 'default';
      if (isPassedOn && !this.mayHaveSubcommands(whole.type)) continue;
      if (isPassedOn) all.set(whole.key, { ...whole, read: () => ({ ...whole, isLeaf: true }) });
      else all.delete(whole.key);
      for (const each of this.listDirect(whole, isPassedOn ? [whole.key] : []))
        if (!all.has(each.key) && !isWhole(each)) all.set(each.key, each);
    }
    return [...all.values()];
  }

  /** About how many functions a library's value holds, at any depth. */
  countFunctions(type: Type, depth = 0): number {
    if (type.flags & TypeFlags.Primitive || depth > LIMITS.depth) return 0;
    let size = this.functionCounts.get(type.id);
    if (size !== undefined) return size;
    this.functionCounts.set(type.id, 0);
    size = type.getCallSignatures().length ? 1 : 0;
    const properties = this.getProperties(type, true).filter(({ name }) => !name.startsWith('_'));
    for (const each of properties.length ? this.reader.checker.getTypeOfSymbol(properties) : [])
      size += this.countFunctions(each, depth + 1);
    this.functionCounts.set(type.id, size);
    return size;
  }

  private getProperties(type: Type, isForeign: boolean): readonly Symbol[] {
    if (!isForeign) return type.getProperties();
    if (!(type.isObjectType() || type.isIntersectionType()) || type.isTupleType()) return [];
    const symbol = type.getSymbol();
    // What a class inherits is offered where it is declared.
    const isClass = symbol && symbol.flags & SymbolFlags.Class && type.getProperty('prototype');
    const statics = isClass ? [...symbol.getExports().values()].map(({ name }) => name) : undefined;
    return type.getProperties().filter(({ name, declarations }) => {
      const isBuiltIn =
        declarations.length > 0 && declarations.every(({ path }) => isStandardLibrary(path));
      return !isBuiltIn && !/^(prototype$|__)/.test(name) && (statics?.includes(name) ?? true);
    });
  }

  private listDirect(parent: CommandCandidate, through: string[]): LazyCandidate[] {
    return this.getProperties(parent.type, !!parent.isForeign).map((property) => ({
      key: property.name,
      read: once(() => this.readCandidate(property, parent, through)),
    }));
  }

  private readCandidate(
    property: Symbol,
    parent: CommandCandidate,
    through: string[],
  ): CommandCandidate | undefined {
    const { reader } = this;
    const type = reader.checker.getTypeOfSymbol(property);
    if (type.flags & TypeFlags.Primitive) return undefined;
    const [declaration] = reader.resolveNodes(property.declarations);
    if (!isPublic(property, declaration)) return undefined;
    const nodes = declaration ? this.getDocumentingNodes(property, declaration) : [];
    const isWritten = !!declaration && reader.isUserCode(declaration) && !this.isNamed;
    return {
      key: property.name,
      type,
      nodes,
      origins: once(() =>
        new DefinitionFinder(reader).findProperty(parent.origins(), property.name),
      ),
      at: isWritten ? (getChild(declaration, 'name') ?? declaration) : parent.at,
      path: [...through, property.name],
      isForeign: (parent.isForeign && !isWritten) || endsInLibrary(nodes, reader),
      isWritten,
      isLeaf: !!parent.key && !through.length && parent.type.getCallSignatures().length > 0,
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
