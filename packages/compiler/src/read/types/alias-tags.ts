// Finds the tags on the aliases in a type.
import type { Node } from 'typescript/ast';
import { type Type, TypeFlags } from 'typescript/sync';
import { parseTagNumber, parseTagPattern } from '../../schema/tags/registry.js';
import { distinctTags, type Doc, hasTag, type Tag } from '../../signature/signature.js';
import { AliasWalker, type TypeLeaf } from './alias-walker.js';
import type { Reader } from '../context/reader.js';

/** The checks on each word, and whether a literal passes them. */
const CHECKS = new Map<string, [TypeFlags, (value: unknown, text: string) => boolean]>([
  [
    'minimum',
    [TypeFlags.NumberLike | TypeFlags.BigIntLike, (n, text) => Number(n) >= parseTagNumber(text)],
  ],
  [
    'maximum',
    [TypeFlags.NumberLike | TypeFlags.BigIntLike, (n, text) => Number(n) <= parseTagNumber(text)],
  ],
  ['integer', [TypeFlags.NumberLike, Number.isInteger]],
  ['pattern', [TypeFlags.StringLike, (word, text) => matches(String(word), text)]],
]);

function matches(word: string, pattern: string): boolean {
  try {
    return new RegExp(parseTagPattern(pattern)).test(word);
  } catch {
    // The builder reports the pattern.
    return true;
  }
}

/** An option has one set of limits, so a check holds only if every part of that kind asks for it. */
function appliesToWholeType(tag: Tag, leaves: TypeLeaf[], { checker }: Reader): boolean {
  const [flags, passes] = CHECKS.get(tag.name) ?? [];
  if (!flags || !passes) return true;
  const isExempt = (type: Type): boolean =>
    !(type.flags & flags) || (type.isLiteralType() && passes(type.value, tag.text));
  return leaves.every(({ node, tags, isKey }) => {
    const isTagged = tags.some(({ name, text }) => name === tag.name && text === tag.text);
    return isKey ? !isTagged : isTagged || isExempt(checker.getTypeAtLocation(node));
  });
}

/**
 * @param annotation The type that was written for a parameter or property, where one was
 * @param around The types that it is a part of, nearest first
 */
export function readAliasTags(
  annotation: Node | undefined,
  around: Node[],
  own: Doc,
  reader: Reader,
): Doc {
  const walk = new AliasWalker(reader);
  const type = annotation ?? walk.getMappedValueType(around[0]);
  const leaves = walk.findLeaves(type, around);
  const tags = distinctTags(leaves.flatMap((leaf) => leaf.tags)).filter((tag) => {
    if (hasTag(own, tag.name)) return false;
    if (appliesToWholeType(tag, leaves, reader)) return true;
    if (type && reader.isUserCode(type) && !tag.isFromLibrary) {
      walk.warnings.push({
        message: `${`@${tag.name} ${tag.text}`.trim()} is not checked here, since it holds for only a part of the type`,
        fix: `give the property a @${tag.name} of its own, and check the rest in your function`,
        span: reader.getSpan(type),
      });
    }
    return false;
  });
  return { text: '', tags, warnings: walk.warnings };
}
