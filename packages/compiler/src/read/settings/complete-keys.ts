// Reads the keys of the `complete` setting.
import type { Node } from 'typescript/ast';
import { type Initializer, initializerProperty, type Span } from '../../signature/signature.js';
import type { Reader } from '../context/reader.js';
import { getChild } from '../../syntax/nodes.js';

export interface CompleteKeys {
  keys: { key: string; span: Span }[];
  /** There may be more, which only running the program would tell. */
  isOpen: boolean;
}

/** An annotation hides keys from the type, and a call hides them from the value, so both are asked. */
export function readCompleteKeys(
  argument: Node,
  settings: Initializer,
  reader: Reader,
): CompleteKeys {
  const { checker } = reader;
  const value = initializerProperty(settings, 'complete');
  const type =
    value && checker.getTypeOfPropertyOfType(checker.getTypeAtLocation(argument), 'complete');
  const places = new Map<string, Node>();
  for (const key of value?.kind === 'object' ? value.members.keys() : []) places.set(key, argument);
  for (const { name, declarations } of type?.getNonNullableType().getProperties() ?? []) {
    const written = getChild(reader.resolveNodes(declarations)[0], 'name');
    places.set(name, written && reader.isUserCode(written) ? written : argument);
  }
  const isSeen = value?.kind === 'object' ? !value.open : value?.kind !== 'unknown';
  return {
    keys: [...places].map(([key, node]) => ({ key, span: reader.getSpan(node) })),
    isOpen: !isSeen && !places.size,
  };
}
