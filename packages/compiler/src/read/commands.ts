// Reads what a thunk gives: a function, or a tree of them.
import {
  isFunctionLike,
  isPropertyAssignment,
  isShorthandPropertyAssignment,
  type Node,
} from 'typescript/ast';
import { type Symbol, SymbolFlags, type Type, TypeFlags } from 'typescript/sync';
import type { ParamDoc } from '../comments/doc-comment.js';
import { LIMITS } from '../limits.js';
import type { CommandNode, Signature } from '../signature.js';
import { docAround, mergeDocs } from './docs.js';
import { type Member, readFunction } from './function.js';
import { once } from './once.js';
import { readParameters } from './parameters.js';
import { isPublic } from './properties.js';
import type { Reader } from './reader.js';
import { isInstance } from './shapes.js';
import { awaitedType } from './results.js';
import { partOf, resultOf, unwrap } from './syntax.js';
import { Origins } from './wrappers/origins.js';

interface Candidate extends Member {
  type: Type;
}

const NOT_COMMANDS = ['ignore', 'internal', 'private'];

/** @param isModule The thunk stands for a module with no call of its own */
export function readSignature(thunk: Node, isModule: boolean, reader: Reader): Signature {
  const outer = docAround(thunk, reader);
  const tree = new TreeReader(reader, isModule, outer.params);
  const place = reader.placeOf(thunk);
  const refuse = (message: string, fix: string): CommandNode => ({
    kind: 'broken',
    key: '',
    doc: mergeDocs(),
    place,
    message,
    fix,
  });
  const [signature, overload] = reader.checker.getTypeAtLocation(thunk).getCallSignatures();
  if (!signature || overload) {
    reader.isUnsure = true;
    return {
      globals: [],
      root: refuse(
        'the first argument must be a function that gives the program',
        'write zeroarg(() => yourFunction)',
      ),
    };
  }

  const result = resultOf(thunk);
  const at = result && !isFunctionLike(result) ? result : thunk;
  const thunks = new Origins(reader).of(thunk);
  const root =
    tree.read(
      {
        key: '',
        type: signature.getReturnType(),
        nodes: result ? tree.valueNodes(result) : [],
        origins: once(() => new Origins(reader).results(thunks)),
        at,
      },
      true,
    ) ??
    refuse(
      isModule
        ? 'this file neither calls zeroarg nor exports a function'
        : 'the thunk gives neither a function nor an object of functions',
      isModule
        ? 'export the functions that are to be commands'
        : 'write zeroarg(() => yourFunction)',
    );
  const site = { docs: outer.params, at: thunk };
  const globals = readParameters(signature, thunks, site, reader).parameters;
  return { root: { ...root, doc: mergeDocs(root.doc, outer) }, globals };
}

class TreeReader {
  private readonly enclosing: number[] = [];
  private count = 0;

  constructor(
    private readonly reader: Reader,
    private readonly rootIsModule: boolean,
    /** From the comment before the call. */
    private readonly rootParams: ParamDoc[],
  ) {}

  /** An expression, and the declarations of the name that it is. */
  valueNodes(expression: Node): Node[] {
    const value = unwrap(expression);
    return [
      value,
      ...this.declarationsOf(isFunctionLike(value) ? undefined : this.reader.symbolAt(value)),
    ];
  }

  private declarationsOf(symbol: Symbol | undefined): Node[] {
    return this.reader.nodesOf(symbol ? this.reader.original(symbol).declarations : []);
  }

  /** @param isMeant The author put it there to be a command, so an unreadable one is an error */
  read(candidate: Candidate, isMeant: boolean): CommandNode | undefined {
    const { key, type: given, nodes, at } = candidate;
    const { reader } = this;
    if (given.flags & TypeFlags.Primitive) return undefined;
    const awaited = awaitedType(given, reader);
    const type = key && awaited.isUnionType() ? awaited.getNonNullableType() : awaited;
    const subject = key ? `'${key}'` : "the thunk's result";
    const doc = mergeDocs(...nodes.map((node) => docAround(node, reader)));
    const base = { key, doc, place: reader.placeOf(at) };
    const broken = (message: string, fix: string, unsupported = false): CommandNode => ({
      ...base,
      kind: 'broken',
      message,
      fix,
      unsupported,
    });
    if (key && base.doc.tags.some(({ name }) => NOT_COMMANDS.includes(name))) return undefined;

    if (type.flags & TypeFlags.Any) {
      reader.isUnsure = true;
      reader.metUnresolved ||= isMeant;
      return isMeant
        ? broken(`cannot resolve the type of ${subject}`, 'check its import, and that it has types')
        : undefined;
    }
    if (type.isTypeParameter() || given.isTypeParameter()) {
      return broken(
        `${subject} is a type parameter, so its parameters are not known here`,
        'call zeroarg where the function is known',
      );
    }
    const signatures = type.getCallSignatures();
    if (type.isUnionType() && type.getTypes().some((member) => member.getCallSignatures().length)) {
      return broken(
        `${subject} is one of several functions`,
        'give one function, or an object of commands',
        true,
      );
    }
    if (!signatures.length) return this.readGroup({ ...candidate, type }, base, broken);
    const params = key ? [] : this.rootParams;
    return { ...base, ...readFunction(signatures, candidate, params, reader) };
  }

  private readGroup(
    { key, type, origins, at }: Candidate,
    base: Omit<CommandNode, 'kind'>,
    broken: (message: string, fix: string) => CommandNode,
  ): CommandNode | undefined {
    const { reader } = this;
    const symbol = type.getSymbol();
    const isModule = !!symbol && !!(symbol.flags & SymbolFlags.ValueModule);
    const isData = key
      ? isInstance(symbol, reader) ||
        (!!symbol && !isModule && !type.isMappedType() && reader.isFromLibrary(symbol))
      : reader.checker.isArrayType(type);
    const isObject = (type.isObjectType() || type.isIntersectionType()) && !type.isTupleType();
    if (
      !isObject ||
      isData ||
      type.getConstructSignatures().length ||
      this.enclosing.includes(type.id)
    )
      return undefined;
    if (this.enclosing.length >= LIMITS.depth)
      return broken(`commands are nested more than ${LIMITS.depth} deep`, 'flatten them');

    const lenient = isModule || (this.rootIsModule && !key);
    const members: CommandNode[] = [];
    const untyped: string[] = [];
    const properties = type.getProperties();
    const types = reader.checker.getTypeOfSymbol(properties);
    this.enclosing.push(type.id);
    for (const [index, property] of properties.entries()) {
      const memberType = types[index];
      if (!memberType || memberType.flags & TypeFlags.Primitive || this.count > LIMITS.commands)
        continue;
      this.count++;
      const [declaration] = reader.nodesOf(property.declarations);
      if (!isPublic(property, declaration)) continue;
      const isOwn = declaration && reader.isOwn(declaration);
      const candidate = {
        key: property.name,
        type: memberType,
        nodes: this.memberNodes(property, declaration),
        origins: once(() => new Origins(reader).member(origins(), property.name)),
        at: isOwn ? (partOf(declaration, 'name') ?? declaration) : at,
      };
      const member = this.read(
        candidate,
        property.name === 'default' || !(lenient || (this.rootIsModule && !!key)),
      );
      if (member) members.push(member);
      else if (memberType.flags & TypeFlags.Any) untyped.push(property.name);
    }
    this.enclosing.pop();
    if (this.count > LIMITS.commands)
      return broken(
        `there are more than ${LIMITS.commands} commands`,
        'give an object of the commands alone',
      );
    if (!members.length) return undefined;
    const own = reader.nodesOf(symbol?.declarations ?? []).map((node) => docAround(node, reader));
    const doc = mergeDocs(base.doc, ...own);
    return { ...base, doc, kind: 'group', members, isModule: lenient, untyped };
  }

  private memberNodes(property: Symbol, declaration: Node | undefined): Node[] {
    if (!declaration) return [];
    if (isPropertyAssignment(declaration))
      return [declaration, ...this.valueNodes(declaration.initializer).slice(1)];
    const value = isShorthandPropertyAssignment(declaration)
      ? this.reader.checker.getShorthandAssignmentValueSymbol(declaration)
      : property;
    return [...new Set([declaration, ...this.declarationsOf(value)])];
  }
}
