// Follows an expression to the code that defines its value, like an editor's "go to definition".
// Types are no help here, because an annotation hides which function a value is:
//
//   const commands: Record<string, Command> = { build: memoize(build) };
//
// For `commands.build`, the search goes through the variable, the property and the call, and ends
// at the function that `memoize` returns.
import {
  type CallExpression,
  isAwaitExpression,
  isBinaryExpression,
  isBindingElement,
  isBlock,
  isCallExpression,
  isConditionalExpression,
  isExportAssignment,
  isFunctionLike,
  isGetAccessorDeclaration,
  isIdentifier,
  isObjectLiteralExpression,
  isReturnStatement,
  isShorthandPropertyAssignment,
  isSpreadAssignment,
  isSpreadElement,
  isVariableDeclaration,
  type Node,
  NodeFlags,
} from 'typescript/ast';
import type { Symbol } from 'typescript/sync';
import {
  asMemberAccess,
  getChild,
  getChildren,
  getKeyText,
  getParameters,
  isAssignment,
  unwrap,
} from '../../syntax/nodes.js';
import { SHORT_CIRCUITS } from '../constants/operators.js';
import { asFunctionMethod, getFrozenArgument, isGlobal } from '../context/built-ins.js';
import type { Reader } from '../context/reader.js';
import { findReferences, getValueSymbol } from '../context/references.js';
import { getAwaitedType } from '../context/type-queries.js';
import { inferWrappedArgument } from './wrapped-argument.js';

/** For each parameter of the calls that were followed, its arguments and the caller's own frame. */
export type CallFrame = ReadonlyMap<Node, { args: Node[]; frame: CallFrame }>;

export interface Definition {
  /** A function, an object literal, or the node at which the search could go no further. */
  node: Node;
  frame: CallFrame;
  /** How many of the function's leading parameters are already supplied, as by `bind`. */
  boundCount: number;
  /** The declarations that the search went through. Their comments may describe the value. */
  via: Node[];
  /** For a function that a call returned: the argument that it wraps, judging by types alone. */
  inferWrapped?(): Definition[];
}

/** Ends the search in recursive code. */
const MAX_STEPS = 400;

export function isFunctionWithBody(node: Node): boolean {
  return isFunctionLike(node) && !!getChild(node, 'body');
}

export function definitionAt(node: Node, frame: CallFrame = new Map()): Definition {
  return { node, frame, boundCount: 0, via: [] };
}

function getReturnedExpressions(fn: Node): Node[] {
  const returned = (node: Node): Node[] => {
    if (isReturnStatement(node)) return node.expression ? [node.expression] : [];
    return isFunctionLike(node) ? [] : getChildren(node).flatMap(returned);
  };
  const body = getChild(fn, 'body');
  if (!body) return [];
  return isBlock(body) ? returned(body) : [body];
}

/**
 * Use one instance for one search, because it counts its steps. Each method returns every possible
 * definition, so `test ? a : b` has two.
 */
export class DefinitionFinder {
  private steps = 0;

  constructor(private readonly reader: Reader) {}

  find(written: Node, frame: CallFrame = new Map()): Definition[] {
    const node = unwrap(written);
    const found = ++this.steps > MAX_STEPS ? [] : this.follow(node, frame);
    return found.length ? found : [definitionAt(node, frame)];
  }

  private follow(node: Node, frame: CallFrame): Definition[] {
    const findAll = (...nodes: Node[]): Definition[] =>
      nodes.flatMap((each) => this.find(each, frame));
    if (isAwaitExpression(node)) return findAll(node.expression);
    if (isConditionalExpression(node)) return findAll(node.whenTrue, node.whenFalse);
    if (isBinaryExpression(node) && SHORT_CIRCUITS.has(node.operatorToken.kind))
      return findAll(node.left, node.right);
    if (isIdentifier(node)) return this.followSymbol(getValueSymbol(node, this.reader), frame);
    if (isCallExpression(node)) return this.followCall(node, frame);
    const { object, key } = asMemberAccess(node) ?? {};
    return object && key !== undefined ? this.findProperty(findAll(object), key) : [];
  }

  findProperty(objects: Definition[], key: string): Definition[] {
    return objects.flatMap(({ node, frame }) => {
      if (!isObjectLiteralExpression(node)) return this.findPropertyByType(node, key, frame);
      // The last property or spread that has the key wins.
      for (const property of node.properties.toReversed()) {
        const found = isSpreadAssignment(property)
          ? this.findProperty(this.find(property.expression, frame), key)
          : getKeyText(property.name) === key && this.followDeclaration(property, frame);
        if (found && found.length) return found;
      }
      return [];
    });
  }

  private findPropertyByType(node: Node, key: string, frame: CallFrame): Definition[] {
    const { reader } = this;
    const { checker } = reader;
    // Only a source file has no parent. It stands for an imported module.
    const module = node.parent ? undefined : checker.getSymbolAtLocation(node);
    const type = module ? checker.getTypeOfSymbol(module) : checker.getTypeAtLocation(node);
    const property = checker.getPropertyOfType(getAwaitedType(type, reader), key);
    return this.followSymbol(property && reader.resolveAlias(property), frame);
  }

  private followSymbol(symbol: Symbol | undefined, frame: CallFrame): Definition[] {
    const declarations = this.reader.getDeclarations(symbol);
    const declaration =
      declarations.find(isFunctionWithBody) ??
      declarations.find(isVariableDeclaration) ??
      declarations[0];
    return declaration ? this.followDeclaration(declaration, frame) : [];
  }

  private followDeclaration(declaration: Node, frame: CallFrame): Definition[] {
    const passed = frame.get(declaration);
    if (passed) return passed.args.flatMap((node) => this.find(node, passed.frame));
    const found = this.followAssignedValues(declaration, frame);
    const definitions = found.length ? found : [definitionAt(declaration, frame)];
    return definitions.map((definition) => ({
      ...definition,
      via: [declaration, ...definition.via],
    }));
  }

  /** Follows a declaration's initial value and, for `let` and `var`, every later assignment. */
  private followAssignedValues(declaration: Node, frame: CallFrame): Definition[] {
    if (isGetAccessorDeclaration(declaration))
      return this.findReturned([definitionAt(declaration, frame)]);
    if (isBindingElement(declaration)) {
      const key = getKeyText(declaration.propertyName ?? declaration.name);
      return key
        ? this.findProperty(this.followDeclaration(declaration.parent.parent, frame), key)
        : [];
    }
    const values: (Node | undefined)[] = [];
    if (isShorthandPropertyAssignment(declaration)) values.push(declaration.name);
    else if (isExportAssignment(declaration)) values.push(declaration.expression);
    else if (isAssignment(declaration)) values.push(declaration.right);
    // A parameter's default is skipped, because a caller may pass something else.
    else if (!isFunctionLike(declaration.parent ?? declaration))
      values.push(getChild(declaration, 'initializer'));
    if (isVariableDeclaration(declaration) && !(declaration.parent.flags & NodeFlags.Const)) {
      for (const reference of findReferences(declaration, this.reader))
        if (isAssignment(reference.parent) && reference.parent.left === reference)
          values.push(reference.parent.right);
    }
    return values.flatMap((value) => (value ? this.find(value, frame) : []));
  }

  /** The definitions of what these functions return when they are called with `args`. */
  findReturned(
    callees: Definition[],
    args: readonly Node[] = [],
    callerFrame: CallFrame = new Map(),
  ): Definition[] {
    return callees.flatMap(({ node, frame: closure, boundCount }) => {
      const frame = new Map(closure);
      const parameters = args.some(isSpreadElement) ? [] : getParameters(node).slice(boundCount);
      parameters.forEach((parameter, index) => {
        const received = args.slice(index, parameter.dotDotDotToken ? undefined : index + 1);
        frame.set(parameter, { args: received, frame: callerFrame });
      });
      return getReturnedExpressions(node).flatMap((result) => this.find(result, frame));
    });
  }

  private followCall(call: CallExpression, frame: CallFrame): Definition[] {
    const { expression: callee, arguments: args } = call;
    const [first] = args;
    const { object, key } = asMemberAccess(callee) ?? {};
    const findWithBound = (node: Node, count: number): Definition[] =>
      this.find(node, frame).map((definition) => ({
        ...definition,
        boundCount: definition.boundCount + count,
      }));
    // `Object.assign(fn, { … })` returns `fn` itself.
    const isExtended =
      first && isGlobal(callee, 'Object.assign', this.reader) && !isObjectLiteralExpression(first);
    if (first && (isExtended || getFrozenArgument(call, this.reader)))
      return this.find(first, frame);
    if (
      object &&
      key === 'bind' &&
      asFunctionMethod(callee, this.reader) &&
      !args.some(isSpreadElement)
    )
      return findWithBound(object, Math.max(args.length - 1, 0));
    if (first && key === 'then') return this.findReturned(this.find(first, frame));

    // Follow the call into the callee's code. If that does not end in functions, fall back on
    // types.
    const results = this.findReturned(this.find(callee, frame), args, frame);
    const inferWrapped = (): Definition[] => {
      const wrapped = inferWrappedArgument(call, this.reader);
      return wrapped ? findWithBound(wrapped.argument, wrapped.suppliedCount) : [];
    };
    if (results.length && results.every(({ node }) => isFunctionWithBody(node)))
      return results.map((result) => ({ inferWrapped, ...result }));
    const byType = inferWrapped();
    return byType.length ? byType : results;
  }
}
