// Decides whether a function is a wrapper, and which function it delegates to:
//
//   (name: string, options: Options) => remove(name, options)   // wraps `remove`
//   (file: string) => { check(file); return file.length; }      // only uses `check`
//
// A wrapper takes over the defaults and tags of the function that it wraps. A wrong "yes" would
// give a command the rules of a mere helper, so the tests here are strict.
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
import { type Type, TypeFlags } from 'typescript/sync';
import {
  asMemberAccess,
  getChild,
  getKeyText,
  getParameters,
  isAssignment,
  unwrap,
  walk,
} from '../../syntax/nodes.js';
import type { Reader } from '../context/reader.js';
import { findReferences, getValueSymbol } from '../context/references.js';
import { isScalarType } from '../context/type-queries.js';
import {
  type CallFrame,
  type Definition,
  definitionAt,
  DefinitionFinder,
  isFunctionWithBody,
} from './definitions.js';
import {
  findCallTakingCopy,
  findForwardingCall,
  type ForwardingCall,
  isReturned,
} from './forwarding-calls.js';
import { getCallSignature } from './wrapped-argument.js';

interface Delegation extends Pick<ForwardingCall, 'position' | 'overriddenKeys'> {
  /** Absent if only the types show that the value is passed on. */
  call?: Node;
  targets: Definition[];
  /** The wrapper reads the value as well as passing it on. */
  isAlsoRead: boolean;
  /** The wrapper passes on any value and says nothing about it, as `(...args) => fn(...args)` does. */
  isGeneric: boolean;
}

/** If the search for a definition failed, the value's type may still lead to a function's code. */
export function resolveImplementation(definition: Definition, reader: Reader): Definition {
  if (isFunctionWithBody(definition.node) || !definition.node.parent) return definition;
  const handle = getCallSignature(definition.node, reader)?.declaration;
  const [node] = reader.resolveNodes(handle ? [handle] : []);
  return node && isFunctionWithBody(node)
    ? { ...definitionAt(node), via: definition.via }
    : definition;
}

function findArgumentsReferences(fn: Node): Node[] {
  const references: Node[] = [];
  // The text test only saves walking a body that cannot have the identifier.
  if (fn.getText().includes('arguments'))
    walk(
      fn,
      (node) => void (isIdentifier(node) && node.text === 'arguments' && references.push(node)),
    );
  return references;
}

/** The parameter itself, or the `rest` in `{ a, ...rest }` along with the keys that it lacks. */
function getForwardableBinding(parameter: ParameterDeclaration): {
  binding?: Node;
  takenKeys?: string[];
} {
  const { name } = parameter;
  if (!isObjectBindingPattern(name)) return { binding: isIdentifier(name) ? parameter : undefined };
  const elements = name.elements.filter(isBindingElement);
  return {
    binding: elements.find((each) => each.dotDotDotToken),
    takenKeys: elements.flatMap((each) =>
      each.dotDotDotToken ? [] : (getKeyText(each.propertyName ?? each.name) ?? []),
    ),
  };
}

/** For `({ a, b }) => run({ a, b })`, which rebuilds the object that it destructured. */
function findReassembledDelegation(
  { frame }: Definition,
  pattern: ObjectBindingPattern,
  reader: Reader,
): Delegation | undefined {
  const references = pattern.elements.flatMap((element) => {
    const key = getKeyText(element.propertyName ?? element.name);
    return findReferences(element, reader).map(({ parent }) => ({
      parent,
      isPassed:
        isObjectLiteralExpression(parent.parent) && getKeyText(getChild(parent, 'name')) === key,
    }));
  });
  const object = references.find(({ isPassed }) => isPassed)?.parent.parent;
  const passed = references.filter(({ parent, isPassed }) => isPassed && parent.parent === object);
  const isWhole = passed.length === references.length && passed.length === pattern.elements.length;
  const forwarding =
    isWhole &&
    findCallTakingCopy(
      passed.map(({ parent }) => parent),
      frame,
      reader,
    );
  if (!forwarding || !isReturned(forwarding.call, reader)) return undefined;
  return {
    ...forwarding,
    targets: findTargets(forwarding, frame, reader),
    isGeneric: false,
    isAlsoRead: false,
  };
}

function findTargets({ callee }: ForwardingCall, frame: CallFrame, reader: Reader): Definition[] {
  return new DefinitionFinder(reader)
    .find(callee, frame)
    .map((each) => resolveImplementation(each, reader));
}

function findParameterReferences(
  fn: Node,
  parameter: ParameterDeclaration | undefined,
  reader: Reader,
): Node[] {
  if (!parameter) return findArgumentsReferences(fn);
  const { binding } = getForwardableBinding(parameter);
  return binding ? findReferences(binding, reader) : [];
}

/** For `(...args) => …` whose body hides the call, as when it puts `args` in a queue. */
function inferDelegation(
  definition: Definition,
  parameter: ParameterDeclaration | undefined,
): Delegation | undefined {
  const takesEverything = parameter?.dotDotDotToken && getParameters(definition.node).length === 1;
  const targets = (takesEverything && definition.inferWrapped?.()) || [];
  return targets.length ? { position: 0, targets, isGeneric: true, isAlsoRead: false } : undefined;
}

/** True if the parameter that receives the value accepts nothing that the wrapper's type rejects. */
function hasMatchingReceiver(
  { targets, position }: Delegation,
  type: Type,
  { checker }: Reader,
): boolean {
  const [target] = targets;
  const receiver = target && getParameters(target.node)[target.boundCount + position];
  if (!receiver) return false;
  const receiverType = checker.getTypeAtLocation(receiver).getNonNullableType();
  return !!receiver.dotDotDotToken || checker.isTypeAssignableTo(receiverType, type);
}

/**
 * Finds the call that a parameter is meant for, if the function only wraps that call.
 * @param parameter Undefined for an argument that can only be reached through `arguments`
 */
export function findDelegation(
  definition: Definition,
  parameter: ParameterDeclaration | undefined,
  reader: Reader,
): Delegation | undefined {
  const { node: fn, frame } = definition;
  const isRest = !parameter || !!parameter.dotDotDotToken;
  const { binding, takenKeys } = parameter ? getForwardableBinding(parameter) : {};
  if (parameter && !binding && isObjectBindingPattern(parameter.name))
    return findReassembledDelegation(definition, parameter.name, reader);

  const references = findParameterReferences(fn, parameter, reader);
  const isReassigned = references.some(
    (name) => isAssignment(name.parent) && name.parent.left === name,
  );
  if (isReassigned && !isRest) return undefined;

  // Prefer the call whose result is returned, and then the last call into code that we can read.
  const calls = references.flatMap((name) => findForwardingCall(name, isRest, frame, reader) ?? []);
  const returned = calls.findLast(({ call }) => isReturned(call, reader));
  const reachesCode = (call: ForwardingCall): boolean =>
    findTargets(call, frame, reader).some(({ node }) => isFunctionWithBody(node));
  const chosen = returned ?? calls.findLast(reachesCode);
  if (!chosen) return inferDelegation(definition, parameter);

  const targets = findTargets(chosen, frame, reader);
  const [callee] = reader.getDeclarations(getValueSymbol(unwrap(chosen.callee), reader));
  // As `fn` is in `(fn) => (value) => fn(value)`.
  const calleeIsParameter = !!callee && frame.has(callee);
  const isGeneric = isRest || (calleeIsParameter && !hasOwnType(parameter, reader));
  const delegation: Delegation = {
    ...chosen,
    overriddenKeys: takenKeys
      ? [...takenKeys, ...(chosen.overriddenKeys ?? [])]
      : chosen.overriddenKeys,
    targets,
    isGeneric,
    isAlsoRead: !isGeneric && references.length > 1,
  };
  if (isGeneric) return delegation;

  // A function that works on a value, and calls a helper along the way, does not wrap that helper.
  const type = reader.checker.getTypeAtLocation(parameter);
  const isOnlyForwarded = calls.length === references.length;
  if (returned)
    return isOnlyForwarded || hasMatchingReceiver(delegation, type, reader)
      ? delegation
      : undefined;
  const isRequiredScalar = isScalarType(type) && !parameter.questionToken;
  const isWrapper =
    isOnlyForwarded && !isRequiredScalar && forwardsAllParameters(definition, chosen, reader);
  return isWrapper ? delegation : undefined;
}

/** False for a parameter that is `any`, `unknown` or a type parameter, and has no default. */
function hasOwnType(parameter: Node, { checker }: Reader): boolean {
  const type = checker.getTypeAtLocation(parameter).getNonNullableType();
  const acceptsAnything =
    type.flags & (TypeFlags.AnyOrUnknown | TypeFlags.InstantiableNonPrimitive);
  return !acceptsAnything || !!getChild(parameter, 'initializer');
}

/** True if every parameter of the function is passed to this one call. */
function forwardsAllParameters(
  definition: Definition,
  { call }: Pick<Delegation, 'call'>,
  reader: Reader,
): boolean {
  const { node, frame, boundCount } = definition;
  return getParameters(node)
    .slice(boundCount)
    .every((parameter) => {
      const { binding } = getForwardableBinding(parameter);
      if (!binding) return findDelegation(definition, parameter, reader)?.call === call;
      const isRest = !!parameter.dotDotDotToken;
      return findReferences(binding, reader).some(
        (reference) => findForwardingCall(reference, isRest, frame, reader)?.call === call,
      );
    });
}

/** The function that receives all this function's parameters. `() => run()` wraps `run` too. */
export function findWrappedFunction(
  definition: Definition,
  reader: Reader,
): Pick<Delegation, 'targets' | 'isGeneric'> | undefined {
  const last = getParameters(definition.node).at(-1);
  const delegation = findDelegation(definition, last, reader);
  if (delegation)
    return delegation.isGeneric || forwardsAllParameters(definition, delegation, reader)
      ? delegation
      : undefined;
  const body = unwrap(getChild(definition.node, 'body') ?? definition.node);
  const isBareCall =
    !last && isCallExpression(body) && !body.arguments.length && !asMemberAccess(body.expression);
  return isBareCall
    ? {
        targets: new DefinitionFinder(reader).find(body.expression, definition.frame),
        isGeneric: false,
      }
    : undefined;
}
