// Reads the keys of the `complete` setting, such as `branch` in
// `{ complete: { branch: listBranches } }`.
import type { Node } from 'typescript/ast';
import { type Initializer, initializerProperty, type Span } from '../../signature/signature.js';
import { getChild } from '../../syntax/nodes.js';
import type { Reader } from '../context/reader.js';

export interface CompleteKeys {
  keys: { key: string; span: Span }[];
  /** There may be more keys, which are known only at run time. */
  isOpen: boolean;
}

/**
 * Takes keys from both the value and the type. An annotation can hide keys from the type, and a
 * function call can hide them from the value.
 */
export function readCompleteKeys(
  argument: Node,
  settings: Initializer,
  reader: Reader,
): CompleteKeys {
  const { checker } = reader;
  const value = initializerProperty(settings, 'complete');
  const type =
    value && checker.getTypeOfPropertyOfType(checker.getTypeAtLocation(argument), 'complete');
  const keyNodes = new Map<string, Node>();
  for (const key of value?.kind === 'object' ? value.members.keys() : [])
    keyNodes.set(key, argument);
  for (const { name, declarations } of type?.getNonNullableType().getProperties() ?? []) {
    const written = getChild(reader.resolveNodes(declarations)[0], 'name');
    keyNodes.set(name, written && reader.isUserCode(written) ? written : argument);
  }
  const hasKnownKeys = value?.kind === 'object' ? !value.open : value?.kind !== 'unknown';
  return {
    keys: [...keyNodes].map(([key, node]) => ({ key, span: reader.getSpan(node) })),
    isOpen: !hasKnownKeys && !keyNodes.size,
  };
}
