// Turns the checker's types into neutral shapes.
import type { Node } from 'typescript/ast';
import {
  ElementFlags,
  type IndexInfo,
  type Symbol,
  SymbolFlags,
  type TupleTypeReference,
  type Type,
  TypeFlags,
} from 'typescript/sync';
import { LIMITS } from '../../support/limits.js';
import type { Field, TemplateHole, Shape, TemplatePart, Union } from '../../signature/signature.js';
import { readInputType } from './input-shapes.js';
import { once } from '../context/once.js';
import { sortBySourceOrder } from './source-order.js';
import type { Reader } from '../context/reader.js';
import { reportUnresolved } from './unresolved.js';

/** Where a type was met. */
export interface TypeContext {
  reader: Reader;
  name: string;
  /** Syntax that spells out the type, nearest first. */
  syntax: Node[];
  /** What `any` means here: it was written, or no type was. */
  any: Shape;
  fieldsOf(type: Type): Field[];
}

export const ANY_OBJECT: Shape = {
  kind: 'unsupported',
  reason: 'an object with no known properties',
  asJson: { kind: 'any-object' },
};

const PRIMITIVES: [TypeFlags, Shape][] = [
  [TypeFlags.String, { kind: 'string' }],
  [TypeFlags.Number, { kind: 'number' }],
  [TypeFlags.BigInt, { kind: 'bigint' }],
  [TypeFlags.Null, { kind: 'null' }],
  [TypeFlags.Undefined | TypeFlags.Void, { kind: 'undefined' }],
  [TypeFlags.ESSymbolLike, { kind: 'unsupported', reason: 'a symbol' }],
  [TypeFlags.NonPrimitive, ANY_OBJECT],
  [TypeFlags.Enum, { kind: 'unsupported', reason: 'an enum with computed members' }],
];

const SCALAR_CLASSES = new Map<string, Shape>([
  ['Date', { kind: 'date' }],
  ['URL', { kind: 'url' }],
  ['RegExp', { kind: 'regexp' }],
  ['String', { kind: 'string' }],
  ['Number', { kind: 'number' }],
  ['Boolean', { kind: 'boolean' }],
  ['Function', { kind: 'unsupported', reason: 'a function' }],
]);

export function readUnion(type: Type, site: TypeContext): Union {
  if (type.flags & TypeFlags.Never) return site.any.kind === 'any' ? [] : [site.any];
  if (type.flags & TypeFlags.InstantiableNonPrimitive || type.flags & TypeFlags.Index) {
    const constraint = site.reader.checker.getBaseConstraintOfType(type);
    return constraint && constraint.id !== type.id
      ? readUnion(constraint, site)
      : [{ kind: 'any' }];
  }
  if (!type.isUnionType()) return [readShape(type, site)];
  // One past the limit, beside null and undefined, is enough for the builder to refuse it.
  const members = type.getTypes().slice(0, LIMITS.union + 3);
  const alias = site.reader.resolveNodes(type.getAliasSymbol()?.declarations ?? []);
  return sortBySourceOrder(
    members.flatMap((member) => readUnion(member, site)),
    [...site.syntax, ...alias],
    site.reader,
  );
}

function readLazily(type: Type, site: TypeContext): () => Union {
  return once(() => readUnion(type, site));
}

function readShape(type: Type, site: TypeContext): Shape {
  if (type.isErrorType()) return reportUnresolved(undefined, site.name, site.reader);
  if (type.flags & TypeFlags.AnyOrUnknown) {
    site.reader.needsWholeProgram = true;
    return site.any;
  }
  if (type.isLiteralType()) {
    const name = type.flags & TypeFlags.EnumLiteral ? type.getSymbol()?.name : undefined;
    return { kind: 'literal', value: type.value, name };
  }
  const primitive = PRIMITIVES.find(([flags]) => type.flags & flags);
  if (primitive) return primitive[1];
  if (type.isTemplateLiteralType() || type.isStringMappingType()) return readTemplate(type);
  if (type.isIntersectionType()) {
    // A brand is an object beside the real type.
    const parts = type.getTypes().map((part) => readUnion(part, site)[0]);
    const real = parts.find(
      (part) => part && part.kind !== 'object' && part.kind !== 'record' && part.kind !== 'any',
    );
    const templates = parts.flatMap((part) => (part?.kind === 'template' ? [part] : []));
    if (real?.kind === 'template')
      return { ...real, others: templates.slice(1).map((other) => other.parts) };
    if (real) return real;
  }
  return readObject(type, site);
}

function readTemplate(type: Type): Shape {
  const partsOf = (each: Type): (TemplatePart | undefined)[] => {
    if (each.isTemplateLiteralType()) {
      const holes = each.getTypes();
      return each.texts.flatMap((text, index) => [
        { text },
        ...holes.slice(index, index + 1).flatMap(partsOf),
      ]);
    }
    if (each.isIntersectionType())
      return each.getTypes().flatMap(partsOf).filter(Boolean).slice(0, 1);
    const casing =
      each.isStringMappingType() &&
      each.getTarget().flags & TypeFlags.String &&
      each.getSymbol()?.name;
    const holes: [unknown, TemplateHole][] = [
      [each.flags & (TypeFlags.String | TypeFlags.Any), 'string'],
      [each.flags & TypeFlags.Number, 'number'],
      [each.flags & TypeFlags.BigInt, 'bigint'],
      ...(['Uppercase', 'Lowercase', 'Capitalize', 'Uncapitalize'] as const).map(
        (name): [unknown, TemplateHole] => [casing === name, name],
      ),
    ];
    const hole = holes.find(([fits]) => fits)?.[1];
    return [hole && { hole }];
  };
  const parts = partsOf(type);
  return parts.every((part) => part !== undefined)
    ? { kind: 'template', parts }
    : { kind: 'unsupported', reason: 'a template that cannot be checked' };
}

export function getTupleElements(
  type: TupleTypeReference,
  { checker }: Reader,
): { type: Type; flags: ElementFlags }[] {
  const types = checker.getTypeArguments(type);
  return type
    .getTarget()
    .elementFlags.flatMap((flags, index) =>
      types.slice(index, index + 1).map((each) => ({ type: each, flags })),
    );
}

function readTuple(type: TupleTypeReference, site: TypeContext): Shape {
  const elements = getTupleElements(type, site.reader);
  const required = elements.filter(({ flags }) => flags & ElementFlags.Required);
  const rest = elements.find(({ flags }) => flags & ElementFlags.Rest);
  const { id } = type;
  const itemsOf = (some: typeof elements): (() => Union[]) =>
    once(() => some.map((each) => readUnion(each.type, site)));
  if (required.length === elements.length) return { kind: 'tuple', id, items: itemsOf(elements) };
  const { checker } = site.reader;
  if (rest && elements.every((each) => checker.isTypeAssignableTo(rest.type, each.type))) {
    return { kind: 'array', id, atLeast: required.length, item: readLazily(rest.type, site) };
  }
  const reason = 'a tuple of no fixed length';
  if (rest && rest !== elements.at(-1)) return { kind: 'unsupported', reason };
  const items = itemsOf(elements.filter((each) => each !== rest));
  const atLeast = required.length;
  return {
    kind: 'unsupported',
    reason,
    asJson: { kind: 'open-tuple', id, items, atLeast, rest: rest && readLazily(rest.type, site) },
  };
}

/** A class, or an interface with a constructor of the same name, as the built-in classes are. */
export function isClassInstance(symbol: Symbol | undefined, reader: Reader): boolean {
  if (!symbol || symbol.flags & SymbolFlags.Class) return !!symbol;
  const hasValue = !!(symbol.flags & SymbolFlags.Interface && symbol.flags & SymbolFlags.Variable);
  return (
    hasValue &&
    reader.isFromLibrary(symbol) &&
    !!reader.checker.getTypeOfSymbol(symbol).getConstructSignatures().length
  );
}

function readBuiltin(name: string, type: Type, site: TypeContext): Shape | undefined {
  const { id } = type;
  const argument = (index: number): (() => Union) =>
    once(() => {
      const found = type.isTypeReference()
        ? site.reader.checker.getTypeArguments(type)[index]
        : undefined;
      return found ? readUnion(found, site) : [];
    });
  if (/^((Readonly)?Array|Iterable|ArrayLike)$/.test(name))
    return { kind: 'array', id, atLeast: 0, item: argument(0) };
  if (/^(Readonly)?Set$/.test(name)) return { kind: 'set', id, atLeast: 0, item: argument(0) };
  if (/^(Readonly)?Map$/.test(name))
    return { kind: 'map', id, key: argument(0), item: argument(1) };
  if (name === 'Object')
    return {
      kind: 'object',
      id: type.id,
      origin: undefined,
      fields: () => site.fieldsOf(site.reader.checker.getNonPrimitiveType()),
    };
  return SCALAR_CLASSES.get(name) ?? readInputType(name, type, site.reader);
}

function isCallable(type: Type, symbol: Symbol | undefined): boolean {
  // A literal's members are fetched once for all its instances, which saves two round trips on each.
  const members =
    symbol && symbol.flags === SymbolFlags.TypeLiteral
      ? [...symbol.getMembers().values()]
      : undefined;
  if (members && !members.some(({ flags }) => flags & SymbolFlags.Signature)) return false;
  return type.getCallSignatures().length > 0 || type.getConstructSignatures().length > 0;
}

/** A library's `{ valueOf(): number }` asks for a number, and its `{ toString(): string }` for text. */
function readCoercible(type: Type, symbol: Symbol, { checker }: Reader): Shape | undefined {
  const [only, other] = symbol.getMembers().values();
  if (other || !only || symbol.flags & SymbolFlags.Class) return undefined;
  if (only.name === 'valueOf' && checker.isTypeAssignableTo(checker.getNumberType(), type))
    return { kind: 'number' };
  const isText =
    only.name === 'toString' && checker.isTypeAssignableTo(checker.getStringType(), type);
  return isText ? { kind: 'string' } : undefined;
}

/** The index signature that allows some value. */
export function getIndexSignature(type: Type): IndexInfo | undefined {
  return type.getIndexInfos().find(({ valueType }) => !(valueType.flags & TypeFlags.Never));
}

function readObject(type: Type, site: TypeContext): Shape {
  const { reader } = site;
  if (type.isTupleType()) return readTuple(type, site);
  const symbol = type.getSymbol();
  const builtin = symbol && reader.isFromLibrary(symbol) && readBuiltin(symbol.name, type, site);
  if (builtin) return builtin;
  const primitive = symbol && reader.isFromLibrary(symbol) && readCoercible(type, symbol, reader);
  if (primitive) return primitive;
  if (isCallable(type, symbol)) return { kind: 'unsupported', reason: 'a function' };
  if (symbol && isClassInstance(symbol, reader)) {
    const isSignal =
      reader.runsInProcess && symbol.name === 'AbortSignal' && reader.isFromLibrary(symbol);
    return { kind: 'unsupported', reason: `an instance of ${symbol.name}`, isSignal };
  }

  const index = getIndexSignature(type);
  const entries = index && {
    key: readLazily(index.keyType, site),
    item: readLazily(index.valueType, site),
  };
  if (entries && !type.getProperties().length) return { kind: 'record', id: type.id, ...entries };
  // Every `Partial<…>` shares one symbol, so a mapped type has no origin.
  const origin = symbol && !type.isMappedType() ? symbol.id : undefined;
  return {
    kind: 'object',
    id: type.id,
    origin,
    fields: once(() => site.fieldsOf(type)),
    size: () => type.getProperties().length,
    index: entries,
  };
}
