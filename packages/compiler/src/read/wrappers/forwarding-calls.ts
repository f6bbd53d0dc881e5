// Recognises the ways in which a function passes a parameter on to another function:
//
//   (options) => run(options)
//   (options) => run({ ...options, quiet: true })
//   (...args) => run(context, ...args)
//   (...args) => run.apply(this, args)
import {
  type CallExpression,
  isArrayLiteralExpression,
  isAwaitExpression,
  isBinaryExpression,
  isCallExpression,
  isConditionalExpression,
  isIdentifier,
  isObjectLiteralExpression,
  isReturnStatement,
  isSpreadAssignment,
  isSpreadElement,
  isVariableDeclaration,
  type Node,
} from 'typescript/ast';
import {
  asMemberAccess,
  getChild,
  getKeyText,
  isOuterExpression,
  unwrap,
} from '../../syntax/nodes.js';
import { SHORT_CIRCUITS } from '../constants/operators.js';
import { asFunctionMethod, isGlobal } from '../context/built-ins.js';
import type { Reader } from '../context/reader.js';
import { findReferences, getValueSymbol } from '../context/references.js';
import type { CallFrame } from './definitions.js';

export interface ForwardingCall {
  call: CallExpression;
  callee: Node;
  /** The index of the argument. For a rest parameter, the index of its first value. */
  position: number;
  /** Set if the value is spread into a new object. Lists the keys that come from elsewhere. */
  overriddenKeys?: string[];
}

function getOutermostExpression(node: Node): Node {
  return isOuterExpression(node.parent) ? getOutermostExpression(node.parent) : node;
}

/** True if the enclosing function returns this expression's value, perhaps after awaiting it. */
export function isReturned(inner: Node, reader: Reader): boolean {
  const node = getOutermostExpression(inner);
  const { parent } = node;
  if (isReturnStatement(parent) || getChild(parent, 'body') === node) return true;
  if (isVariableDeclaration(parent))
    return findReferences(parent, reader).some((reference) =>
      isReturnStatement(getOutermostExpression(reference).parent),
    );
  if (/^(then|catch|finally)$/.test(asMemberAccess(parent)?.key ?? ''))
    return isReturned(parent.parent, reader);
  const isValueOfParent =
    isAwaitExpression(parent) ||
    (isConditionalExpression(parent) && parent.condition !== node) ||
    (isBinaryExpression(parent) &&
      parent.right === node &&
      SHORT_CIRCUITS.has(parent.operatorToken.kind));
  return isValueOfParent && isReturned(parent, reader);
}

/** How many arguments these nodes supply. NaN if one of them spreads a list of unknown length. */
function countArguments(nodes: readonly Node[], frame: CallFrame, reader: Reader): number {
  return nodes.reduce((count, node) => {
    if (!isSpreadElement(node)) return count + 1;
    const name = unwrap(node.expression);
    const symbol = isIdentifier(name) ? getValueSymbol(name, reader) : undefined;
    const [rest] = reader.getDeclarations(symbol);
    return count + ((rest && frame.get(rest)?.args.length) ?? NaN);
  }, 0);
}

/** @param item An argument, or an item of the array that is passed to `apply` */
function findCallTaking(item: Node, frame: CallFrame, reader: Reader): ForwardingCall | undefined {
  const list = item.parent;
  const call = isArrayLiteralExpression(list) ? getOutermostExpression(list).parent : list;
  if (!isCallExpression(call)) return undefined;
  const { object, key } = asFunctionMethod(call.expression, reader) ?? {};
  if (isArrayLiteralExpression(list) !== (key === 'apply')) return undefined;
  const all: readonly Node[] = isArrayLiteralExpression(list) ? list.elements : call.arguments;
  const before = all.slice(key === 'call' ? 1 : 0, all.indexOf(item));
  const position = all.includes(item) ? countArguments(before, frame, reader) : NaN;
  const callee = object && (key === 'call' || key === 'apply') ? object : call.expression;
  return Number.isNaN(position) ? undefined : { call, callee, position };
}

/** @param isRest The reference is to a rest parameter, or to `arguments` */
export function findForwardingCall(
  reference: Node,
  isRest: boolean,
  frame: CallFrame,
  reader: Reader,
): ForwardingCall | undefined {
  const node = getOutermostExpression(reference);
  const { parent } = node;
  if (isRest) {
    if (isSpreadElement(parent)) return findCallTaking(parent, frame, reader);
    if (!isCallExpression(parent) || parent.arguments.at(-1) !== node) return undefined;
    const { object, key } = asFunctionMethod(parent.expression, reader) ?? {};
    const callee = object && isGlobal(object, 'Reflect', reader) ? parent.arguments[0] : object;
    return callee && key === 'apply' ? { call: parent, callee, position: 0 } : undefined;
  }
  return isSpreadAssignment(parent)
    ? findCallTakingCopy([parent], frame, reader)
    : findCallTaking(node, frame, reader);
}

/** @param passed The properties of an object literal that hold the value, or parts of it */
export function findCallTakingCopy(
  passed: Node[],
  frame: CallFrame,
  reader: Reader,
): ForwardingCall | undefined {
  const object = passed[0]?.parent;
  if (!object || !isObjectLiteralExpression(object)) return undefined;
  const forwarding = findCallTaking(getOutermostExpression(object), frame, reader);
  const overriddenKeys = object.properties.flatMap((property) => {
    if (passed.includes(property)) return [];
    if (!isSpreadAssignment(property)) return getKeyText(property.name) ?? [];
    return reader.checker
      .getTypeAtLocation(property.expression)
      .getProperties()
      .map(({ name }) => name);
  });
  return forwarding && { ...forwarding, overriddenKeys };
}
