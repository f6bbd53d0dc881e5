// Reads what a thunk gives: a function, or a tree of them.
import {
  isCallExpression,
  isFunctionLike,
  isGetAccessorDeclaration,
  isPropertyAssignment,
  isShorthandPropertyAssignment,
  type Node,
} from 'typescript/ast';
import { type Symbol, SymbolFlags, type Type, TypeFlags } from 'typescript/sync';
import type { ParamDoc } from '../comments/doc-comment.js';
import { LIMITS } from '../limits.js';
import type { CommandNode, Signature } from '../signature.js';
import { docAround, mergeDocs } from './docs.js';
import { isPublic } from './fields.js';
import { readParameters } from './parameters.js';
import type { Reader } from './reader.js';
import { isInstance } from './shapes.js';
import { awaitedType, isModuleOfFunctions, isScalar } from './results.js';
import { partOf, resultOf, unwrap } from './syntax.js';

interface Candidate {
  key: string;
  type: Type;
  /** Its property, then the declarations of its value: the places that may document it. */
  nodes: Node[];
  at: Node;
}

const NOT_COMMANDS = ['ignore', 'internal', 'private'];

/** @param isModule The thunk stands for a module with no call of its own */
export function readSignature(thunk: Node, isModule: boolean, reader: Reader): Signature {
  const outer = docAround(thunk);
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
  const root =
    tree.read(
      {
        key: '',
        type: signature.getReturnType(),
        nodes: result ? tree.valueNodes(result) : [],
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
  const globals = readParameters(
    signature,
    { implementation: undefined, docs: outer.params, at: thunk },
    reader,
  );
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
  read({ key, type: given, nodes, at }: Candidate, isMeant: boolean): CommandNode | undefined {
    const { reader } = this;
    if (given.flags & TypeFlags.Primitive) return undefined;
    const awaited = awaitedType(given, reader);
    const type = key && awaited.isUnionType() ? awaited.getNonNullableType() : awaited;
    const subject = key ? `'${key}'` : "the thunk's result";
    const base = { key, doc: mergeDocs(...nodes.map(docAround)), place: reader.placeOf(at) };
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
    const [signature, overload] = type.getCallSignatures();
    if (type.isUnionType() && type.getTypes().some((member) => member.getCallSignatures().length)) {
      return broken(
        `${subject} is one of several functions`,
        'give one function, or an object of commands',
        true,
      );
    }
    if (overload)
      return broken(`${subject} is overloaded`, 'wrap it in a function with one signature', true);
    if (!signature) return this.readGroup({ key, type, nodes, at }, base, broken);

    const result = awaitedType(signature.getReturnType(), reader);
    reader.metDataResult ||= !isScalar(result);
    const declaration = signature.declaration?.resolve();
    const values = nodes.map((node) => unwrap(partOf(node, 'initializer') ?? node));
    const wrapped = signature.hasRestParameter
      ? this.wrappedFunction(signature.getParameters().at(-1), values)
      : undefined;
    const docs = [...nodes, declaration, wrapped].map(docAround);
    const implementation = values.find(
      (node) => isFunctionLike(node) && !isGetAccessorDeclaration(node),
    );
    const params = [...docs.flatMap((doc) => doc.params), ...(key ? [] : this.rootParams)];
    const site = { implementation, wrapped, docs: params, at };
    return {
      ...base,
      doc: mergeDocs(...docs),
      kind: 'function',
      warning:
        key && isModuleOfFunctions(result, reader)
          ? {
              message: `'${key}' only loads a module, and runs nothing in it`,
              fix: `for a lazy command, write a getter: get ${key}() { return import(…); }`,
            }
          : undefined,
      parameters: readParameters(signature, site, reader),
    };
  }

  /** The function whose parameters a wrapper's `...args` stands for, as in `logged(greet)`. */
  private wrappedFunction(rest: Symbol | undefined, values: Node[]): Node | undefined {
    const { checker } = this.reader;
    const type = rest && checker.getTypeOfSymbol(rest);
    if (!type?.isTupleType()) return undefined;
    const { labeledElementDeclarations, elementFlags } = type.getTarget();
    const label = labeledElementDeclarations?.find(Boolean)?.resolve();
    if (label) return isFunctionLike(label.parent) ? label.parent : undefined;
    // A destructured parameter leaves no label.
    const given = values.find(isCallExpression)?.arguments ?? [];
    return given
      .flatMap((argument) => checker.getTypeAtLocation(argument).getCallSignatures())
      .find(({ parameters }) => parameters.length === elementFlags.length)
      ?.declaration?.resolve();
  }

  private readGroup(
    { key, type, at }: Candidate,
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
      const isOwn = declaration && !reader.isLibrary(declaration.getSourceFile().fileName);
      const candidate = {
        key: property.name,
        type: memberType,
        nodes: this.memberNodes(property, declaration),
        at: isOwn ? (partOf(declaration, 'name') ?? declaration) : at,
      };
      const member = this.read(
        candidate,
        property.name === 'default' || !(lenient || (this.rootIsModule && !!key)),
      );
      if (member) members.push(member);
    }
    this.enclosing.pop();
    if (this.count > LIMITS.commands)
      return broken(
        `there are more than ${LIMITS.commands} commands`,
        'give an object of the commands alone',
      );
    const doc = mergeDocs(base.doc, ...reader.nodesOf(symbol?.declarations ?? []).map(docAround));
    return members.length
      ? { ...base, doc, kind: 'group', members, isModule: lenient, untyped: [] }
      : undefined;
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
