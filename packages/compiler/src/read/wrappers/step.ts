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
import type { Reader } from '../reader.js';
import { isAssignment, usesOf, valueSymbol } from '../references.js';
import { isScalar } from '../results.js';
import { accessOf, keyText, parametersOf, partOf, unwrap, walk } from '../syntax.js';
import { signatureAt } from './carrier.js';
import { asCopy, type Forward, forwardOf, isReturned } from './forwards.js';
import { at, type Frame, isCode, type Origin, Origins } from './origins.js';

interface Step extends Pick<Forward, 'position' | 'otherKeys'> {
  /** Absent where only the types show that the value is passed on. */
  call?: Node;
  targets: Origin[];
  isSeen: boolean;
  isGeneric: boolean;
}

/** An origin that could not be followed may still have the very type of a function. */
export function withCode(origin: Origin, reader: Reader): Origin {
  if (isCode(origin.node) || !origin.node.parent) return origin;
  const handle = signatureAt(origin.node, reader)?.declaration;
  const [node] = reader.nodesOf(handle ? [handle] : []);
  return node && isCode(node) ? { ...at(node), via: origin.via } : origin;
}

function usesOfArguments(fn: Node): Node[] {
  const uses: Node[] = [];
  if (fn.getText().includes('arguments'))
    walk(fn, (node) => void (isIdentifier(node) && node.text === 'arguments' && uses.push(node)));
  return uses;
}

/** In `{ a, ...rest }` the rest is what can be passed on. */
function passedPart(parameter: ParameterDeclaration): { part?: Node; taken?: string[] } {
  const { name } = parameter;
  if (!isObjectBindingPattern(name)) return { part: isIdentifier(name) ? parameter : undefined };
  const elements = name.elements.filter(isBindingElement);
  return {
    part: elements.find((each) => each.dotDotDotToken),
    taken: elements.flatMap((each) =>
      each.dotDotDotToken ? [] : (keyText(each.propertyName ?? each.name) ?? []),
    ),
  };
}

/** `({ a, b }) => f({ a, b })` passes on what it took apart. */
function reassembled(
  { frame }: Origin,
  pattern: ObjectBindingPattern,
  reader: Reader,
): Step | undefined {
  const uses = pattern.elements.flatMap((element) => {
    const key = keyText(element.propertyName ?? element.name);
    return usesOf(element, reader).map(({ parent }) => ({
      parent,
      isPassed: isObjectLiteralExpression(parent.parent) && keyText(partOf(parent, 'name')) === key,
    }));
  });
  const object = uses.find(({ isPassed }) => isPassed)?.parent.parent;
  const passed = uses.filter(({ parent, isPassed }) => isPassed && parent.parent === object);
  const isWhole = passed.length === uses.length && passed.length === pattern.elements.length;
  const forward =
    isWhole &&
    asCopy(
      passed.map(({ parent }) => parent),
      frame,
      reader,
    );
  if (!forward || !isReturned(forward.call, reader)) return undefined;
  return {
    ...forward,
    targets: targetsOf(forward, frame, reader),
    isGeneric: false,
    isSeen: false,
  };
}

function targetsOf({ callee }: Forward, frame: Frame, reader: Reader): Origin[] {
  return new Origins(reader).of(callee, frame).map((each) => withCode(each, reader));
}

/** The call to the function that a parameter is really meant for, where there is one. */
export function stepFrom(
  origin: Origin,
  parameter: ParameterDeclaration | undefined,
  reader: Reader,
): Step | undefined {
  const { node: fn, frame } = origin;
  const isList = !parameter || !!parameter.dotDotDotToken;
  const { part, taken } = parameter ? passedPart(parameter) : {};
  if (parameter && !part && isObjectBindingPattern(parameter.name))
    return reassembled(origin, parameter.name, reader);
  const uses = parameter ? (part ? usesOf(part, reader) : []) : usesOfArguments(fn);
  if (!isList && uses.some((use) => isAssignment(use.parent) && use.parent.left === use))
    return undefined;
  const forwards = uses.flatMap((use) => forwardOf(use, isList, frame, reader) ?? []);
  const returned = forwards.findLast(({ call }) => isReturned(call, reader));
  const forward =
    returned ??
    forwards.findLast((each) => targetsOf(each, frame, reader).some(({ node }) => isCode(node)));
  if (!forward) {
    const isAll = parameter?.dotDotDotToken && parametersOf(fn).length === 1;
    const targets = (isAll && origin.carried?.()) || [];
    return targets.length ? { position: 0, targets, isGeneric: true, isSeen: false } : undefined;
  }

  const targets = targetsOf(forward, frame, reader);
  const [callee] = reader.nodesOf(valueSymbol(unwrap(forward.callee), reader)?.declarations ?? []);
  const isGeneric = isList || (!!callee && frame.has(callee) && !hasOwnType(parameter, reader));
  const otherKeys = taken ? [...taken, ...(forward.otherKeys ?? [])] : forward.otherKeys;
  const step = { ...forward, otherKeys, targets, isGeneric, isSeen: !isGeneric && uses.length > 1 };
  if (isGeneric) return step;

  // A function that works on a value, and calls another on the way, is no wrapper of it.
  const type = reader.checker.getTypeAtLocation(parameter);
  const isOnlyPassed = forwards.length === uses.length;
  if (!returned) {
    const isRequiredWord = isScalar(type) && !parameter.questionToken;
    return isOnlyPassed && !isRequiredWord && takesAll(origin, forward, reader) ? step : undefined;
  }
  const [target] = targets;
  const receiver = target && parametersOf(target.node)[target.bound + forward.position];
  const other = receiver && reader.checker.getTypeAtLocation(receiver).getNonNullableType();
  const isAlike =
    other && (receiver.dotDotDotToken || reader.checker.isTypeAssignableTo(other, type));
  return isOnlyPassed || isAlike ? step : undefined;
}

function hasOwnType(parameter: Node, { checker }: Reader): boolean {
  const type = checker.getTypeAtLocation(parameter).getNonNullableType();
  const isOpen = type.flags & (TypeFlags.AnyOrUnknown | TypeFlags.InstantiableNonPrimitive);
  return !isOpen || !!partOf(parameter, 'initializer');
}

/** The call has each parameter of the function among its arguments. */
function takesAll(origin: Origin, { call }: Pick<Step, 'call'>, reader: Reader): boolean {
  const { node, frame, bound } = origin;
  return parametersOf(node)
    .slice(bound)
    .every((parameter) => {
      const { part } = passedPart(parameter);
      if (!part) return stepFrom(origin, parameter, reader)?.call === call;
      const isList = !!parameter.dotDotDotToken;
      return usesOf(part, reader).some(
        (use) => forwardOf(use, isList, frame, reader)?.call === call,
      );
    });
}

/** The function that gets all of this one's parameters. */
export function wrappedBy(
  origin: Origin,
  reader: Reader,
): Pick<Step, 'targets' | 'isGeneric'> | undefined {
  const last = parametersOf(origin.node).at(-1);
  const step = stepFrom(origin, last, reader);
  if (step) return step.isGeneric || takesAll(origin, step, reader) ? step : undefined;
  const body = unwrap(partOf(origin.node, 'body') ?? origin.node);
  const isBareCall =
    !last && isCallExpression(body) && !body.arguments.length && !accessOf(body.expression);
  return isBareCall
    ? { targets: new Origins(reader).of(body.expression, origin.frame), isGeneric: false }
    : undefined;
}
