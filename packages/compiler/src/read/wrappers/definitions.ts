// Follows an expression to the code that it stands for, whatever type it was given on the way.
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
import { SHORT_CIRCUITS } from '../constants/operators.js';
import type { Reader } from '../context/reader.js';
import { isAssignment, findReferences, getValueSymbol } from '../context/references.js';
import { getAwaitedType } from '../context/type-queries.js';
import {
  asMemberAccess,
  getChildren,
  getFrozenArgument,
  getKeyText,
  getParameters,
  getChild,
  unwrap,
} from '../../syntax/nodes.js';
import { inferWrappedArgument } from './wrapped-argument.js';

/** The arguments of the calls that were followed, by the parameter that takes them. */
export type CallFrame = ReadonlyMap<Node, { given: Node[]; frame: CallFrame }>;

/** Where a value comes from: a function, an object literal, or what could not be followed further. */
export interface Definition {
  node: Node;
  frame: CallFrame;
  /** How many of a function's first parameters are already supplied. */
  bound: number;
  /** The declarations on the way, which may document it. */
  via: Node[];
  /** For a function that a call gave, the argument whose parameters it has by its type. */
  carried?(): Definition[];
}

/** Ends the search in code that calls itself. */
const MAX_STEPS = 400;

export function isFunctionWithBody(node: Node): boolean {
  return isFunctionLike(node) && !!getChild(node, 'body');
}

export function definitionAt(node: Node, frame: CallFrame = new Map()): Definition {
  return { node, frame, bound: 0, via: [] };
}

function getReturnedExpressions(fn: Node): Node[] {
  const returned = (node: Node): Node[] => {
    if (isReturnStatement(node)) return node.expression ? [node.expression] : [];
    return isFunctionLike(node) ? [] : getChildren(node).flatMap(returned);
  };
  const body = getChild(fn, 'body');
  return body && isBlock(body) ? returned(body) : body ? [body] : [];
}

/** One search. Each method gives every origin that is possible. */
export class DefinitionFinder {
  private steps = 0;

  constructor(private readonly reader: Reader) {}

  find(written: Node, frame: CallFrame = new Map()): Definition[] {
    const node = unwrap(written);
    const found = ++this.steps > MAX_STEPS ? [] : this.follow(node, frame);
    return found.length ? found : [definitionAt(node, frame)];
  }

  private follow(node: Node, frame: CallFrame): Definition[] {
    const any = (...nodes: Node[]): Definition[] => nodes.flatMap((each) => this.find(each, frame));
    if (isAwaitExpression(node)) return any(node.expression);
    if (isConditionalExpression(node)) return any(node.whenTrue, node.whenFalse);
    if (isBinaryExpression(node) && SHORT_CIRCUITS.has(node.operatorToken.kind))
      return any(node.left, node.right);
    if (isIdentifier(node)) return this.followSymbol(getValueSymbol(node, this.reader), frame);
    if (isCallExpression(node)) return this.followCall(node, frame);
    const { object, key } = asMemberAccess(node) ?? {};
    return object && key !== undefined ? this.findProperty(any(object), key) : [];
  }

  findProperty(objects: Definition[], key: string): Definition[] {
    return objects.flatMap(({ node, frame }) => {
      if (!isObjectLiteralExpression(node)) return this.findPropertyByType(node, key, frame);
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
    const module = node.parent ? undefined : checker.getSymbolAtLocation(node);
    const type = module ? checker.getTypeOfSymbol(module) : checker.getTypeAtLocation(node);
    const property = checker.getPropertyOfType(getAwaitedType(type, reader), key);
    return this.followSymbol(property && reader.resolveAlias(property), frame);
  }

  private followSymbol(symbol: Symbol | undefined, frame: CallFrame): Definition[] {
    const declarations = this.reader.resolveNodes(symbol?.declarations ?? []);
    const declaration =
      declarations.find(isFunctionWithBody) ??
      declarations.find(isVariableDeclaration) ??
      declarations[0];
    return declaration ? this.followDeclaration(declaration, frame) : [];
  }

  private followDeclaration(declaration: Node, frame: CallFrame): Definition[] {
    const passed = frame.get(declaration);
    if (passed) return passed.given.flatMap((node) => this.find(node, passed.frame));
    const found = this.followAssignedValues(declaration, frame);
    const origins = found.length ? found : [definitionAt(declaration, frame)];
    return origins.map((origin) => ({ ...origin, via: [declaration, ...origin.via] }));
  }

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
    else if (!isFunctionLike(declaration.parent ?? declaration))
      values.push(getChild(declaration, 'initializer'));
    if (isVariableDeclaration(declaration) && !(declaration.parent.flags & NodeFlags.Const)) {
      for (const use of findReferences(declaration, this.reader))
        if (isAssignment(use.parent) && use.parent.left === use) values.push(use.parent.right);
    }
    return values.flatMap((value) => (value ? this.find(value, frame) : []));
  }

  /** What these functions return. */
  findReturned(
    callees: Definition[],
    given: readonly Node[] = [],
    outer: CallFrame = new Map(),
  ): Definition[] {
    return callees.flatMap(({ node, frame: closure, bound }) => {
      const frame = new Map(closure);
      const known = given.some(isSpreadElement) ? [] : getParameters(node).slice(bound);
      known.forEach((parameter, index) => {
        const taken = given.slice(index, parameter.dotDotDotToken ? undefined : index + 1);
        frame.set(parameter, { given: taken, frame: outer });
      });
      return getReturnedExpressions(node).flatMap((result) => this.find(result, frame));
    });
  }

  private followCall(call: CallExpression, frame: CallFrame): Definition[] {
    const { expression: callee, arguments: given } = call;
    const [first] = given;
    const { object, key } = asMemberAccess(callee) ?? {};
    const shifted = (node: Node, count: number): Definition[] =>
      this.find(node, frame).map((origin) => ({ ...origin, bound: origin.bound + count }));
    const isExtended =
      first && callee.getText() === 'Object.assign' && !isObjectLiteralExpression(first);
    if (first && (isExtended || getFrozenArgument(call))) return this.find(first, frame);
    if (object && key === 'bind' && !given.some(isSpreadElement))
      return shifted(object, Math.max(given.length - 1, 0));
    if (first && key === 'then') return this.findReturned(this.find(first, frame));

    const results = this.findReturned(this.find(callee, frame), given, frame);
    const carried = (): Definition[] => {
      const carrier = inferWrappedArgument(call, this.reader);
      return carrier ? shifted(carrier.argument, carrier.supplied) : [];
    };
    if (results.length && results.every(({ node }) => isFunctionWithBody(node)))
      return results.map((result) => ({ carried, ...result }));
    const byType = carried();
    return byType.length ? byType : results;
  }
}
