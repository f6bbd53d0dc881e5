// Finds the built-in class behind a mapped type. A deep-partial type also maps the classes inside
// its argument, so `DeepPartial<{ match: RegExp }>` makes `match` an object with an optional
// `lastIndex`, `source` and so on. The function still expects a RegExp.
import { isTypeNode, isTypeReferenceNode, type Node, SyntaxKind } from 'typescript/ast';
import { type MappedType, type Symbol, SymbolFlags, type Type } from 'typescript/sync';
import { isStub } from '../../engine/stubs.js';
import { getChild, getDottedName } from '../../syntax/nodes.js';
import { isBuiltIn, isPlatformFile } from '../context/built-ins.js';
import type { Reader } from '../context/reader.js';
import { getUnionMembers, isClassInstance } from '../context/type-queries.js';

export interface MappedBuiltIn {
  name: string;
  /** The class with its type arguments. Absent if they are unknown, or the mapping changes them. */
  instance: Type | undefined;
}

const METHOD_KINDS = [SyntaxKind.MethodSignature, SyntaxKind.MethodDeclaration];
/** These have no constructor of their own name. */
const READONLY_COLLECTION = /^Readonly(Set|Map)$/;

function findGlobalClass(name: string, reader: Reader): Symbol | undefined {
  const symbol = reader.checker.resolveName(name, SymbolFlags.Type);
  return isClassInstance(symbol, reader) ? symbol : undefined;
}

/** The built-in class that declares the first property. A mapped property keeps its declaration. */
function findDeclaringClass(type: MappedType, reader: Reader): Symbol | undefined {
  const properties = type.getProperties();
  // A mapping that drops methods leaves no property of a `Date`.
  if (!properties.length && type.getNameType()) return findGlobalClass('Date', reader);
  const first = properties[0]?.declarations.find(({ path }) => isPlatformFile(path));
  if (!first) return undefined;
  // The small program has only a stub of `URL`, and so has a project with no types for its runtime.
  // The stub has one key, so a mapping of every key looks like `Pick<URL, 'href'>`.
  if (isStub(first.path)) {
    reader.needsWholeProgram = true;
    const alias = type.getAliasSymbol();
    if (alias?.name === 'Pick' && isBuiltIn(alias)) return undefined;
    return reader.checker.resolveName('URL', SymbolFlags.Type);
  }
  // The platform's files are slow to fetch, so plain data such as `Partial<RequestInit>` stops here.
  const mayBeClass =
    properties.some(({ declarations }) =>
      declarations.some(({ kind }) => METHOD_KINDS.includes(kind)),
    ) || !!type.getNameType();
  const name = mayBeClass ? getChild(first.resolve()?.parent, 'name') : undefined;
  const symbol = name && reader.getSymbolAt(name);
  const isClass = isClassInstance(symbol, reader) || READONLY_COLLECTION.test(symbol?.name ?? '');
  // @types/node declares some members in a private interface, which the global of that name extends.
  return isClass || !symbol ? symbol : findGlobalClass(symbol.name, reader);
}

/** False for `Pick<URL, 'host'>`, and for a mapping of a type that extends the class. */
function mapsEveryKey(type: MappedType, original: Type): boolean {
  const keys = getUnionMembers(type.getConstraintType()).flatMap((key) =>
    key.isLiteralType() ? [key.value] : [],
  );
  const names = original
    .getProperties()
    .map(({ name }) => name)
    .filter((name) => !name.startsWith('__@'));
  return keys.length === names.length && names.every((name) => keys.includes(name));
}

/** @param annotation The type as it was written before the mapping, such as `Set<string>` */
export function findMappedBuiltIn(
  type: MappedType,
  annotation: Node | undefined,
  reader: Reader,
): MappedBuiltIn | undefined {
  const { checker } = reader;
  const symbol = findDeclaringClass(type, reader);
  const declared = symbol && checker.getDeclaredTypeOfSymbol(symbol);
  if (!declared || !mapsEveryKey(type, declared)) return undefined;
  const { name } = symbol;
  const isAllowed = (candidate: Type): boolean => checker.isTypeAssignableTo(candidate, type);
  const isGeneric = declared.isClassOrInterface() && declared.getTypeParameters().length > 0;
  // A mapping such as `{ [K in keyof URL]?: boolean }` only borrows the names.
  if (!isGeneric) return isAllowed(declared) ? { name, instance: declared } : undefined;

  const written =
    annotation && isTypeNode(annotation) ? [checker.getTypeFromTypeNode(annotation)] : [];
  const instance = [...type.getAliasTypeArguments(), ...written]
    .flatMap(getUnionMembers)
    .find((candidate) => candidate.getSymbol()?.id === symbol.id && isAllowed(candidate));
  return { name, instance };
}

/** A deep-partial type maps a function to `{}`, which data could match although it cannot be called. */
export function isMappedFunction(
  type: MappedType,
  annotation: Node | undefined,
  { checker }: Reader,
): boolean {
  if (!annotation || type.getProperties().length || type.getIndexInfos().length) return false;
  // A method's annotation is only its return type.
  if (METHOD_KINDS.includes(annotation.parent.kind)) return true;
  return getUnionMembers(checker.getTypeAtLocation(annotation)).some(
    (member) => member.getCallSignatures().length > 0,
  );
}

export function isWrittenAsPartial(annotation: Node | undefined, reader: Reader): boolean {
  return (
    !!annotation &&
    isTypeReferenceNode(annotation) &&
    getDottedName(annotation.typeName) === 'Partial' &&
    isBuiltIn(reader.getSymbolAt(annotation.typeName))
  );
}
