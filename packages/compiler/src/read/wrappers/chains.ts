// Follows a function's arguments through its wrappers, to every parameter that receives them.
import { type Node, NodeFlags } from 'typescript/ast';
import { LIMITS } from '../../support/limits.js';
import type { Reader } from '../context/reader.js';
import { getParameters } from '../../syntax/nodes.js';
import { isFunctionWithBody, type Definition } from './definitions.js';
import { findDelegation, findWrappedFunction } from './delegation.js';

/** A parameter, or a part of its pattern, that receives a value. */
export interface Receiver {
  binding: Node;
  /** Code before it looks at the value, and must not find less than its own type promises. */
  isSeen?: boolean;
  /** It gets a copy, so its own default never applies. These keys do not come from the value. */
  otherKeys?: string[];
}

export interface ParameterReceiver extends Receiver {
  owner: Definition;
  /** It passes on whatever it is given, and says nothing of it. */
  isGeneric: boolean;
}

/** It has no code to read, and is not expected to. */
function isAmbientOrLibrary({ node }: Definition, reader: Reader): boolean {
  return !reader.isUserCode(node) || !!(node.flags & NodeFlags.Ambient);
}

/** What was found behind a function. It is not `isSure` where the author's code may hold more. */
export interface Chain<Item> {
  items: Item[];
  isSure: boolean;
}

/** Of several functions that may run, any will do if they all end in the same code. */
function pickCommonChain<Item>(trails: Chain<Item>[], nodeOf: (item: Item) => Node): Chain<Item> {
  const ends = new Set(trails.map(({ items }) => items.slice(-1).map(nodeOf)[0]));
  const [first] = trails;
  if (!first || ends.size > 1) return { items: [], isSure: false };
  return { items: first.items, isSure: trails.every(({ isSure }) => isSure) };
}

/** The parameters that receive one argument, from the outside in. */
export function findReceivers(
  origins: Definition[],
  position: number,
  reader: Reader,
  depth = 0,
): Chain<ParameterReceiver> {
  const trails = origins.map((owner): Chain<ParameterReceiver> => {
    if (!isFunctionWithBody(owner.node) || depth > LIMITS.depth)
      return { items: [], isSure: isAmbientOrLibrary(owner, reader) };
    const parameters = getParameters(owner.node);
    const index = position + owner.bound;
    const last = parameters.at(-1);
    const binding = parameters[index] ?? (last?.dotDotDotToken && last);
    const step = findDelegation(owner, binding, reader);
    const own = binding ? [{ binding, owner, isGeneric: !!step?.isGeneric }] : [];
    if (!step) return { items: own, isSure: true };

    const offset = index - (binding ? parameters.indexOf(binding) : 0);
    const { items, isSure } = findReceivers(
      step.targets,
      step.position + offset,
      reader,
      depth + 1,
    );
    const behind = items.map((layer) => ({
      ...layer,
      isSeen: layer.isSeen || step.isSeen,
      otherKeys: step.otherKeys ? [...step.otherKeys, ...(layer.otherKeys ?? [])] : layer.otherKeys,
    }));
    // A function with a type of its own is complete without what it calls.
    return { items: [...own, ...behind], isSure: isSure || !step.isGeneric };
  });
  return pickCommonChain(trails, ({ binding }) => binding);
}

export interface ChainedFunction {
  origin: Definition;
  /** A function that was written by hand, and could have said the same itself, stands before it. */
  isBorrowed: boolean;
}

/** The functions that carry one signature, from the outside in. */
export function findWrapperChain(
  origins: Definition[],
  reader: Reader,
  depth = 0,
): Chain<ChainedFunction> {
  const trails = origins.map((origin): Chain<ChainedFunction> => {
    const own = { origin, isBorrowed: false };
    const next =
      isFunctionWithBody(origin.node) &&
      depth <= LIMITS.depth &&
      findWrappedFunction(origin, reader);
    if (!next) return { items: [own], isSure: true };
    const { items } = findWrapperChain(next.targets, reader, depth + 1);
    const behind = items
      .filter((each) => next.isGeneric || reader.isUserCode(each.origin.node))
      .map((each) => ({ ...each, isBorrowed: each.isBorrowed || !next.isGeneric }));
    return { items: [own, ...behind], isSure: true };
  });
  return pickCommonChain(trails, ({ origin }) => origin.node);
}
