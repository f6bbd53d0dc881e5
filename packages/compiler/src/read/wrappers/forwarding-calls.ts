// Finds the calls to which a function hands one of its parameters.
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
import { SHORT_CIRCUITS } from '../constants/operators.js';
import type { Reader } from '../context/reader.js';
import { findReferences, getValueSymbol } from '../context/references.js';
import {
  asMemberAccess,
  isOuterExpression,
  getKeyText,
  getChild,
  unwrap,
} from '../../syntax/nodes.js';
import type { CallFrame } from './definitions.js';

export interface ForwardingCall {
  call: CallExpression;
  callee: Node;
  /** Where the value, or the first of a rest parameter's values, arrives. */
  position: number;
  /** Where the value is spread into a new object, the keys that this has from elsewhere. */
  otherKeys?: string[];
}

function getOutermostExpression(node: Node): Node {
  return isOuterExpression(node.parent) ? getOutermostExpression(node.parent) : node;
}

/** The function gives what this gives. */
export function isReturned(inner: Node, reader: Reader): boolean {
  const node = getOutermostExpression(inner);
  const { parent } = node;
  if (isReturnStatement(parent) || getChild(parent, 'body') === node) return true;
  if (isVariableDeclaration(parent))
    return findReferences(parent, reader).some((use) =>
      isReturnStatement(getOutermostExpression(use).parent),
    );
  if (/^(then|catch|finally)$/.test(asMemberAccess(parent)?.key ?? ''))
    return isReturned(parent.parent, reader);
  const passesOn =
    isAwaitExpression(parent) ||
    (isConditionalExpression(parent) && parent.condition !== node) ||
    (isBinaryExpression(parent) &&
      parent.right === node &&
      SHORT_CIRCUITS.has(parent.operatorToken.kind));
  return passesOn && isReturned(parent, reader);
}

/** How many arguments these are, where that is known. */
function countArguments(nodes: readonly Node[], frame: CallFrame, reader: Reader): number {
  return nodes.reduce((count, node) => {
    if (!isSpreadElement(node)) return count + 1;
    const name = unwrap(node.expression);
    const symbol = isIdentifier(name) ? getValueSymbol(name, reader) : undefined;
    const [rest] = reader.resolveNodes(symbol?.declarations ?? []);
    return count + ((rest && frame.get(rest)?.given.length) ?? NaN);
  }, 0);
}

/** @param item An argument, or an item of the array that is given to `apply` */
function findCallTaking(item: Node, frame: CallFrame, reader: Reader): ForwardingCall | undefined {
  const list = item.parent;
  const call = isArrayLiteralExpression(list) ? getOutermostExpression(list).parent : list;
  if (!isCallExpression(call)) return undefined;
  const { object, key } = asMemberAccess(call.expression) ?? {};
  if (isArrayLiteralExpression(list) !== (key === 'apply')) return undefined;
  const all: readonly Node[] = isArrayLiteralExpression(list) ? list.elements : call.arguments;
  const before = all.slice(key === 'call' ? 1 : 0, all.indexOf(item));
  const position = all.includes(item) ? countArguments(before, frame, reader) : NaN;
  const callee = object && (key === 'call' || key === 'apply') ? object : call.expression;
  return Number.isNaN(position) ? undefined : { call, callee, position };
}

/** @param isList The name is that of a rest parameter, or `arguments` */
export function findForwardingCall(
  use: Node,
  isList: boolean,
  frame: CallFrame,
  reader: Reader,
): ForwardingCall | undefined {
  const node = getOutermostExpression(use);
  const { parent } = node;
  if (isList) {
    if (isSpreadElement(parent)) return findCallTaking(parent, frame, reader);
    if (!isCallExpression(parent) || parent.arguments.at(-1) !== node) return undefined;
    const { object, key } = asMemberAccess(parent.expression) ?? {};
    const callee = object?.getText() === 'Reflect' ? parent.arguments[0] : object;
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
  const forward = findCallTaking(getOutermostExpression(object), frame, reader);
  const otherKeys = object.properties.flatMap((property) => {
    if (passed.includes(property)) return [];
    if (!isSpreadAssignment(property)) return getKeyText(property.name) ?? [];
    return reader.checker
      .getTypeAtLocation(property.expression)
      .getProperties()
      .map(({ name }) => name);
  });
  return forward && { ...forward, otherKeys };
}
