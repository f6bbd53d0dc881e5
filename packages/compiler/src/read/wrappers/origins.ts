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
import type { Reader } from '../reader.js';
import { isAssignment, usesOf, valueSymbol } from '../references.js';
import { awaitedType } from '../results.js';
import {
  accessOf,
  childrenOf,
  frozenArgument,
  keyText,
  parametersOf,
  partOf,
  unwrap,
} from '../syntax.js';
import { carrierOf } from './carrier.js';

/** The arguments of the calls that were followed, by the parameter that takes them. */
export type Frame = ReadonlyMap<Node, { given: Node[]; frame: Frame }>;

/** Where a value comes from: a function, an object literal, or what could not be followed further. */
export interface Origin {
  node: Node;
  frame: Frame;
  /** How many of a function's first parameters are already supplied. */
  bound: number;
  /** The declarations on the way, which may document it. */
  via: Node[];
  /** For a function that a call gave, the argument whose parameters it has by its type. */
  carried?(): Origin[];
}

/** Ends the search in code that calls itself. */
const MAX_STEPS = 400;

export function isCode(node: Node): boolean {
  return isFunctionLike(node) && !!partOf(node, 'body');
}

export function at(node: Node, frame: Frame = new Map()): Origin {
  return { node, frame, bound: 0, via: [] };
}

function resultsOf(fn: Node): Node[] {
  const returned = (node: Node): Node[] => {
    if (isReturnStatement(node)) return node.expression ? [node.expression] : [];
    return isFunctionLike(node) ? [] : childrenOf(node).flatMap(returned);
  };
  const body = partOf(fn, 'body');
  return body && isBlock(body) ? returned(body) : body ? [body] : [];
}

/** One search. Each method gives every origin that is possible. */
export class Origins {
  private steps = 0;

  constructor(private readonly reader: Reader) {}

  of(written: Node, frame: Frame = new Map()): Origin[] {
    const node = unwrap(written);
    const found = ++this.steps > MAX_STEPS ? [] : this.follow(node, frame);
    return found.length ? found : [at(node, frame)];
  }

  private follow(node: Node, frame: Frame): Origin[] {
    const any = (...nodes: Node[]): Origin[] => nodes.flatMap((each) => this.of(each, frame));
    if (isAwaitExpression(node)) return any(node.expression);
    if (isConditionalExpression(node)) return any(node.whenTrue, node.whenFalse);
    if (isBinaryExpression(node) && SHORT_CIRCUITS.has(node.operatorToken.kind))
      return any(node.left, node.right);
    if (isIdentifier(node)) return this.named(valueSymbol(node, this.reader), frame);
    if (isCallExpression(node)) return this.call(node, frame);
    const { object, key } = accessOf(node) ?? {};
    return object && key !== undefined ? this.member(any(object), key) : [];
  }

  member(objects: Origin[], key: string): Origin[] {
    return objects.flatMap(({ node, frame }) => {
      if (!isObjectLiteralExpression(node)) return this.memberByType(node, key, frame);
      for (const property of node.properties.toReversed()) {
        const found = isSpreadAssignment(property)
          ? this.member(this.of(property.expression, frame), key)
          : keyText(property.name) === key && this.declared(property, frame);
        if (found && found.length) return found;
      }
      return [];
    });
  }

  private memberByType(node: Node, key: string, frame: Frame): Origin[] {
    const { reader } = this;
    const { checker } = reader;
    const module = node.parent ? undefined : checker.getSymbolAtLocation(node);
    const type = module ? checker.getTypeOfSymbol(module) : checker.getTypeAtLocation(node);
    const property = checker.getPropertyOfType(awaitedType(type, reader), key);
    return this.named(property && reader.original(property), frame);
  }

  private named(symbol: Symbol | undefined, frame: Frame): Origin[] {
    const declarations = this.reader.nodesOf(symbol?.declarations ?? []);
    const declaration =
      declarations.find(isCode) ?? declarations.find(isVariableDeclaration) ?? declarations[0];
    return declaration ? this.declared(declaration, frame) : [];
  }

  private declared(declaration: Node, frame: Frame): Origin[] {
    const passed = frame.get(declaration);
    if (passed) return passed.given.flatMap((node) => this.of(node, passed.frame));
    const found = this.valuesOf(declaration, frame);
    const origins = found.length ? found : [at(declaration, frame)];
    return origins.map((origin) => ({ ...origin, via: [declaration, ...origin.via] }));
  }

  private valuesOf(declaration: Node, frame: Frame): Origin[] {
    if (isGetAccessorDeclaration(declaration)) return this.results([at(declaration, frame)]);
    if (isBindingElement(declaration)) {
      const key = keyText(declaration.propertyName ?? declaration.name);
      return key ? this.member(this.declared(declaration.parent.parent, frame), key) : [];
    }
    const values: (Node | undefined)[] = [];
    if (isShorthandPropertyAssignment(declaration)) values.push(declaration.name);
    else if (isExportAssignment(declaration)) values.push(declaration.expression);
    else if (isAssignment(declaration)) values.push(declaration.right);
    else if (!isFunctionLike(declaration.parent ?? declaration))
      values.push(partOf(declaration, 'initializer'));
    if (isVariableDeclaration(declaration) && !(declaration.parent.flags & NodeFlags.Const)) {
      for (const use of usesOf(declaration, this.reader))
        if (isAssignment(use.parent) && use.parent.left === use) values.push(use.parent.right);
    }
    return values.flatMap((value) => (value ? this.of(value, frame) : []));
  }

  /** What these functions return. */
  results(callees: Origin[], given: readonly Node[] = [], outer: Frame = new Map()): Origin[] {
    return callees.flatMap(({ node, frame: closure, bound }) => {
      const frame = new Map(closure);
      const known = given.some(isSpreadElement) ? [] : parametersOf(node).slice(bound);
      known.forEach((parameter, index) => {
        const taken = given.slice(index, parameter.dotDotDotToken ? undefined : index + 1);
        frame.set(parameter, { given: taken, frame: outer });
      });
      return resultsOf(node).flatMap((result) => this.of(result, frame));
    });
  }

  private call(call: CallExpression, frame: Frame): Origin[] {
    const { expression: callee, arguments: given } = call;
    const [first] = given;
    const { object, key } = accessOf(callee) ?? {};
    const shifted = (node: Node, count: number): Origin[] =>
      this.of(node, frame).map((origin) => ({ ...origin, bound: origin.bound + count }));
    const isExtended =
      first && callee.getText() === 'Object.assign' && !isObjectLiteralExpression(first);
    if (first && (isExtended || frozenArgument(call))) return this.of(first, frame);
    if (object && key === 'bind' && !given.some(isSpreadElement))
      return shifted(object, Math.max(given.length - 1, 0));
    if (first && key === 'then') return this.results(this.of(first, frame));

    const results = this.results(this.of(callee, frame), given, frame);
    const carried = (): Origin[] => {
      const carrier = carrierOf(call, this.reader);
      return carrier ? shifted(carrier.argument, carrier.supplied) : [];
    };
    if (results.length && results.every(({ node }) => isCode(node)))
      return results.map((result) => ({ carried, ...result }));
    const byType = carried();
    return byType.length ? byType : results;
  }
}
