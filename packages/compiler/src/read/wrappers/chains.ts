// Follows a command through its wrappers, because defaults and comments are usually on the
// innermost function:
//
//   function deploy(target: string, retries = 3) {}
//   const logged = (fn) => (...args) => { log(args); return fn(...args); };
//   zeroarg(() => logged(deploy));
//
// The second argument is received by `...args` and then by `retries`, which has the default.
//
// definitions.ts finds the code behind an expression, delegation.ts takes one step from a wrapper
// to the function that it calls, and this file repeats that step.
import { type Node, NodeFlags } from 'typescript/ast';
import { LIMITS } from '../../support/limits.js';
import { getParameters } from '../../syntax/nodes.js';
import type { Reader } from '../context/reader.js';
import { type Definition, isFunctionWithBody } from './definitions.js';
import { findDelegation, findWrappedFunction } from './delegation.js';

/** A parameter or a destructured name that receives a value. */
export interface Receiver {
  binding: Node;
  /** An outer function reads the value first, so it relies on getting what its own type promises. */
  isReadEarlier?: boolean;
  /**
   * Set if the receiver gets a copy, as in `run({ ...options, quiet: true })`, so that its own
   * default never applies. Lists the keys that do not come from the original value.
   */
  overriddenKeys?: string[];
}

export interface ParameterReceiver extends Receiver {
  owner: Definition;
  /** The parameter passes on any value and says nothing about it, as `...args` does. */
  isGeneric: boolean;
}

/** True for a function whose code we do not expect to find. */
function isAmbientOrLibrary({ node }: Definition, reader: Reader): boolean {
  return !reader.isUserCode(node) || !!(node.flags & NodeFlags.Ambient);
}

/** What was found along a chain of wrappers, outermost first. */
export interface Chain<Item> {
  items: Item[];
  /** False if the chain was lost in the user's code, so that there may be defaults we did not see. */
  isComplete: boolean;
}

/** For `test ? logged(run) : run`. Any of the chains will do, if they all end in the same code. */
function pickCommonChain<Item>(chains: Chain<Item>[], getNode: (item: Item) => Node): Chain<Item> {
  const ends = new Set(chains.map(({ items }) => items.slice(-1).map(getNode)[0]));
  const [first] = chains;
  if (!first || ends.size > 1) return { items: [], isComplete: false };
  return { items: first.items, isComplete: chains.every(({ isComplete }) => isComplete) };
}

/** The parameters that receive the argument at a position, outermost first. */
export function findReceivers(
  definitions: Definition[],
  position: number,
  reader: Reader,
  depth = 0,
): Chain<ParameterReceiver> {
  const chains = definitions.map((owner): Chain<ParameterReceiver> => {
    if (!isFunctionWithBody(owner.node) || depth > LIMITS.depth)
      return { items: [], isComplete: isAmbientOrLibrary(owner, reader) };
    const parameters = getParameters(owner.node);
    const index = position + owner.boundCount;
    const last = parameters.at(-1);
    const binding = parameters[index] ?? (last?.dotDotDotToken && last);
    const delegation = findDelegation(owner, binding, reader);
    const own = binding ? [{ binding, owner, isGeneric: !!delegation?.isGeneric }] : [];
    if (!delegation) return { items: own, isComplete: true };

    // If the argument is one of several that a rest parameter takes, it keeps its place among them.
    const offset = index - (binding ? parameters.indexOf(binding) : 0);
    const { items, isComplete } = findReceivers(
      delegation.targets,
      delegation.position + offset,
      reader,
      depth + 1,
    );
    const inner = items.map((receiver) => ({
      ...receiver,
      isReadEarlier: receiver.isReadEarlier || delegation.isAlsoRead,
      overriddenKeys: delegation.overriddenKeys
        ? [...delegation.overriddenKeys, ...(receiver.overriddenKeys ?? [])]
        : receiver.overriddenKeys,
    }));
    // A parameter that has its own type can be read even if the function that it goes to is lost.
    return { items: [...own, ...inner], isComplete: isComplete || !delegation.isGeneric };
  });
  return pickCommonChain(chains, ({ binding }) => binding);
}

export interface ChainedFunction {
  definition: Definition;
  /**
   * A hand-written wrapper comes before this function. That wrapper could have had tags of its own,
   * so this function's tags are only inherited.
   */
  isBorrowed: boolean;
}

/** The functions that receive all the command's arguments, outermost first. */
export function findWrapperChain(
  definitions: Definition[],
  reader: Reader,
  depth = 0,
): Chain<ChainedFunction> {
  const chains = definitions.map((definition): Chain<ChainedFunction> => {
    const own = { definition, isBorrowed: false };
    const next =
      isFunctionWithBody(definition.node) &&
      depth <= LIMITS.depth &&
      findWrappedFunction(definition, reader);
    if (!next) return { items: [own], isComplete: true };
    const { items } = findWrapperChain(next.targets, reader, depth + 1);
    const inner = items
      .filter((each) => next.isGeneric || reader.isUserCode(each.definition.node))
      .map((each) => ({ ...each, isBorrowed: each.isBorrowed || !next.isGeneric }));
    return { items: [own, ...inner], isComplete: true };
  });
  return pickCommonChain(chains, ({ definition }) => definition.node);
}
