// Decides whether a function only wraps another, and which.
import {
  isBindingElement,
  isCallExpression,
  isIdentifier,
  isObjectBindingPattern,
  isObjectLiteralExpression,
  type Node,
  type ObjectBindingPattern,
  type ParameterDeclaration,
} from 'typescript/ast';
import { TypeFlags } from 'typescript/sync';
import type { Reader } from '../context/reader.js';
import { isAssignment, findReferences, getValueSymbol } from '../context/references.js';
import { isScalarType } from '../context/type-queries.js';
import {
  asMemberAccess,
  getKeyText,
  getParameters,
  getChild,
  unwrap,
  walk,
} from '../../syntax/nodes.js';
import { getCallSignature } from './wrapped-argument.js';
import {
  findCallTakingCopy,
  type ForwardingCall,
  findForwardingCall,
  isReturned,
} from './forwarding-calls.js';
import {
  definitionAt,
  type CallFrame,
  isFunctionWithBody,
  type Definition,
  DefinitionFinder,
} from './definitions.js';

interface Delegation extends Pick<ForwardingCall, 'position' | 'otherKeys'> {
  /** Absent where only the types show that the value is passed on. */
  call?: Node;
  targets: Definition[];
  isSeen: boolean;
  isGeneric: boolean;
}

/** An origin that could not be followed may still have the very type of a function. */
export function resolveImplementation(origin: Definition, reader: Reader): Definition {
  if (isFunctionWithBody(origin.node) || !origin.node.parent) return origin;
  const handle = getCallSignature(origin.node, reader)?.declaration;
  const [node] = reader.resolveNodes(handle ? [handle] : []);
  return node && isFunctionWithBody(node) ? { ...definitionAt(node), via: origin.via } : origin;
}

function findArgumentsReferences(fn: Node): Node[] {
  const uses: Node[] = [];
  if (fn.getText().includes('arguments'))
    walk(fn, (node) => void (isIdentifier(node) && node.text === 'arguments' && uses.push(node)));
  return uses;
}

/** In `{ a, ...rest }` the rest is what can be passed on. */
function getForwardableBinding(parameter: ParameterDeclaration): { part?: Node; taken?: string[] } {
  const { name } = parameter;
  if (!isObjectBindingPattern(name)) return { part: isIdentifier(name) ? parameter : undefined };
  const elements = name.elements.filter(isBindingElement);
  return {
    part: elements.find((each) => each.dotDotDotToken),
    taken: elements.flatMap((each) =>
      each.dotDotDotToken ? [] : (getKeyText(each.propertyName ?? each.name) ?? []),
    ),
  };
}

/** `({ a, b }) => f({ a, b })` passes on what it took apart. */
function findReassembledDelegation(
  { frame }: Definition,
  pattern: ObjectBindingPattern,
  reader: Reader,
): Delegation | undefined {
  const uses = pattern.elements.flatMap((element) => {
    const key = getKeyText(element.propertyName ?? element.name);
    return findReferences(element, reader).map(({ parent }) => ({
      parent,
      isPassed:
        isObjectLiteralExpression(parent.parent) && getKeyText(getChild(parent, 'name')) === key,
    }));
  });
  const object = uses.find(({ isPassed }) => isPassed)?.parent.parent;
  const passed = uses.filter(({ parent, isPassed }) => isPassed && parent.parent === object);
  const isWhole = passed.length === uses.length && passed.length === pattern.elements.length;
  const forward =
    isWhole &&
    findCallTakingCopy(
      passed.map(({ parent }) => parent),
      frame,
      reader,
    );
  if (!forward || !isReturned(forward.call, reader)) return undefined;
  return {
    ...forward,
    targets: findTargets(forward, frame, reader),
    isGeneric: false,
    isSeen: false,
  };
}

function findTargets({ callee }: ForwardingCall, frame: CallFrame, reader: Reader): Definition[] {
  return new DefinitionFinder(reader)
    .find(callee, frame)
    .map((each) => resolveImplementation(each, reader));
}

/** The call to the function that a parameter is really meant for, where there is one. */
export function findDelegation(
  origin: Definition,
  parameter: ParameterDeclaration | undefined,
  reader: Reader,
): Delegation | undefined {
  const { node: fn, frame } = origin;
  const isList = !parameter || !!parameter.dotDotDotToken;
  const { part, taken } = parameter ? getForwardableBinding(parameter) : {};
  if (parameter && !part && isObjectBindingPattern(parameter.name))
    return findReassembledDelegation(origin, parameter.name, reader);
  const uses = parameter ? (part ? findReferences(part, reader) : []) : findArgumentsReferences(fn);
  if (!isList && uses.some((use) => isAssignment(use.parent) && use.parent.left === use))
    return undefined;
  const forwards = uses.flatMap((use) => findForwardingCall(use, isList, frame, reader) ?? []);
  const returned = forwards.findLast(({ call }) => isReturned(call, reader));
  const forward =
    returned ??
    forwards.findLast((each) =>
      findTargets(each, frame, reader).some(({ node }) => isFunctionWithBody(node)),
    );
  if (!forward) {
    const isAll = parameter?.dotDotDotToken && getParameters(fn).length === 1;
    const targets = (isAll && origin.carried?.()) || [];
    return targets.length ? { position: 0, targets, isGeneric: true, isSeen: false } : undefined;
  }

  const targets = findTargets(forward, frame, reader);
  const [callee] = reader.resolveNodes(
    getValueSymbol(unwrap(forward.callee), reader)?.declarations ?? [],
  );
  const isGeneric = isList || (!!callee && frame.has(callee) && !hasOwnType(parameter, reader));
  const otherKeys = taken ? [...taken, ...(forward.otherKeys ?? [])] : forward.otherKeys;
  const step = { ...forward, otherKeys, targets, isGeneric, isSeen: !isGeneric && uses.length > 1 };
  if (isGeneric) return step;

  // A function that works on a value, and calls another on the way, is no wrapper of it.
  const type = reader.checker.getTypeAtLocation(parameter);
  const isOnlyPassed = forwards.length === uses.length;
  if (!returned) {
    const isRequiredWord = isScalarType(type) && !parameter.questionToken;
    return isOnlyPassed && !isRequiredWord && forwardsAllParameters(origin, forward, reader)
      ? step
      : undefined;
  }
  const [target] = targets;
  const receiver = target && getParameters(target.node)[target.bound + forward.position];
  const other = receiver && reader.checker.getTypeAtLocation(receiver).getNonNullableType();
  const isAlike =
    other && (receiver.dotDotDotToken || reader.checker.isTypeAssignableTo(other, type));
  return isOnlyPassed || isAlike ? step : undefined;
}

function hasOwnType(parameter: Node, { checker }: Reader): boolean {
  const type = checker.getTypeAtLocation(parameter).getNonNullableType();
  const isOpen = type.flags & (TypeFlags.AnyOrUnknown | TypeFlags.InstantiableNonPrimitive);
  return !isOpen || !!getChild(parameter, 'initializer');
}

/** The call has each parameter of the function among its arguments. */
function forwardsAllParameters(
  origin: Definition,
  { call }: Pick<Delegation, 'call'>,
  reader: Reader,
): boolean {
  const { node, frame, bound } = origin;
  return getParameters(node)
    .slice(bound)
    .every((parameter) => {
      const { part } = getForwardableBinding(parameter);
      if (!part) return findDelegation(origin, parameter, reader)?.call === call;
      const isList = !!parameter.dotDotDotToken;
      return findReferences(part, reader).some(
        (use) => findForwardingCall(use, isList, frame, reader)?.call === call,
      );
    });
}

/** The function that gets all of this one's parameters. */
export function findWrappedFunction(
  origin: Definition,
  reader: Reader,
): Pick<Delegation, 'targets' | 'isGeneric'> | undefined {
  const last = getParameters(origin.node).at(-1);
  const step = findDelegation(origin, last, reader);
  if (step) return step.isGeneric || forwardsAllParameters(origin, step, reader) ? step : undefined;
  const body = unwrap(getChild(origin.node, 'body') ?? origin.node);
  const isBareCall =
    !last && isCallExpression(body) && !body.arguments.length && !asMemberAccess(body.expression);
  return isBareCall
    ? {
        targets: new DefinitionFinder(reader).find(body.expression, origin.frame),
        isGeneric: false,
      }
    : undefined;
}
