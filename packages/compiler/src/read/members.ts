// Lists the members of a module or an object that may be commands.
import {
  isFunctionLike,
  isPropertyAssignment,
  isShorthandPropertyAssignment,
  type Node,
} from 'typescript/ast';
import { type Symbol, SymbolFlags, type Type, TypeFlags } from 'typescript/sync';
import { isStandardLibrary } from '../engine/paths.js';
import { LIMITS } from '../support/limits.js';
import type { Standing } from '../signature.js';
import type { Member } from './function.js';
import { once } from './once.js';
import { isPublic } from './properties.js';
import type { Reader } from './reader.js';
import { awaitedType } from './results.js';
import { partOf, unwrap } from './syntax.js';
import { Origins } from './wrappers/origins.js';

export interface Candidate extends Member, Standing {
  type: Type;
  /** It offers no members: they are listed beside it, or it is a member of a command already. */
  isLeaf?: boolean;
}

/** A member before anything is asked about it, which is all that most get under `run`. */
export interface Listed {
  key: string;
  read(): Candidate | undefined;
}

/** An expression, and the declarations of the name that it is. */
export function valueNodes(expression: Node, reader: Reader): Node[] {
  const value = unwrap(expression);
  const symbol = isFunctionLike(value) ? undefined : reader.symbolAt(value);
  return [value, ...declarationsOf(symbol, reader)];
}

function declarationsOf(symbol: Symbol | undefined, reader: Reader): Node[] {
  return reader.nodesOf(symbol ? reader.original(symbol).declarations : []);
}

export function endsInLibrary(nodes: Node[], reader: Reader): boolean {
  return nodes.slice(-1).some((node) => !reader.isOwn(node));
}

/** As what `import('library')` gives has, though no name leads to it. */
export function hasOnlyForeignMembers(type: Type, reader: Reader): boolean {
  const properties = awaitedType(type, reader).getProperties();
  const homes = properties.flatMap(({ declarations }) => declarations.map(({ path }) => path));
  return (
    homes.length > 0 && homes.every((path) => reader.isLibrary(path) && !isStandardLibrary(path))
  );
}

export class Members {
  private readonly sizes = new Map<number, number>();

  /** @param isNamed The library was named in place of a file */
  constructor(
    private readonly reader: Reader,
    private readonly isNamed: boolean,
  ) {}

  /**
   * A function that a program could always call keeps all its words, so its members are commands
   * only where it is reached in a way that is new.
   */
  offersMembers(type: Type): boolean {
    return this.isNamed || type.getCallSignatures().length !== 1;
  }

  /** A library's default export often is the library, so its members count as the module's. */
  of(parent: Candidate): Listed[] {
    const listed = this.direct(parent, []);
    const isWhole = ({ key }: Listed): boolean => key === 'default' || key === 'export=';
    const wholes = listed.filter(isWhole).flatMap((each) => each.read() ?? []);
    const all = new Map(listed.map((each) => [each.key, each]));
    for (const whole of wholes.filter(({ isForeign }) => isForeign)) {
      // `export *` passes on the members of an `export =`, but not the value itself.
      const isPassedOn = whole.key === 'default';
      if (isPassedOn && !this.offersMembers(whole.type)) continue;
      if (isPassedOn) all.set(whole.key, { ...whole, read: () => ({ ...whole, isLeaf: true }) });
      else all.delete(whole.key);
      for (const each of this.direct(whole, isPassedOn ? [whole.key] : []))
        if (!all.has(each.key) && !isWhole(each)) all.set(each.key, each);
    }
    return [...all.values()];
  }

  /** About how many functions a library's value holds, at any depth. */
  sizeOf(type: Type, depth = 0): number {
    if (type.flags & TypeFlags.Primitive || depth > LIMITS.depth) return 0;
    let size = this.sizes.get(type.id);
    if (size !== undefined) return size;
    this.sizes.set(type.id, 0);
    size = type.getCallSignatures().length ? 1 : 0;
    const properties = this.propertiesOf(type, true).filter(({ name }) => !name.startsWith('_'));
    for (const each of properties.length ? this.reader.checker.getTypeOfSymbol(properties) : [])
      size += this.sizeOf(each, depth + 1);
    this.sizes.set(type.id, size);
    return size;
  }

  private propertiesOf(type: Type, isForeign: boolean): readonly Symbol[] {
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

  private direct(parent: Candidate, through: string[]): Listed[] {
    return this.propertiesOf(parent.type, !!parent.isForeign).map((property) => ({
      key: property.name,
      read: once(() => this.candidate(property, parent, through)),
    }));
  }

  private candidate(property: Symbol, parent: Candidate, through: string[]): Candidate | undefined {
    const { reader } = this;
    const type = reader.checker.getTypeOfSymbol(property);
    if (type.flags & TypeFlags.Primitive) return undefined;
    const [declaration] = reader.nodesOf(property.declarations);
    if (!isPublic(property, declaration)) return undefined;
    const nodes = declaration ? this.nodesOf(property, declaration) : [];
    const isWritten = !!declaration && reader.isOwn(declaration) && !this.isNamed;
    return {
      key: property.name,
      type,
      nodes,
      origins: once(() => new Origins(reader).member(parent.origins(), property.name)),
      at: isWritten ? (partOf(declaration, 'name') ?? declaration) : parent.at,
      path: [...through, property.name],
      isForeign: (parent.isForeign && !isWritten) || endsInLibrary(nodes, reader),
      isWritten,
      isLeaf: !!parent.key && !through.length && parent.type.getCallSignatures().length > 0,
    };
  }

  private nodesOf(property: Symbol, declaration: Node): Node[] {
    const { reader } = this;
    if (isPropertyAssignment(declaration))
      return [declaration, ...valueNodes(declaration.initializer, reader).slice(1)];
    const value = isShorthandPropertyAssignment(declaration)
      ? reader.checker.getShorthandAssignmentValueSymbol(declaration)
      : property;
    return [...new Set([declaration, ...declarationsOf(value, reader)])];
  }
}
