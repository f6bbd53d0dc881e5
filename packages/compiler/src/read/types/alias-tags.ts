// Collects the tags that a parameter or property inherits from the aliases in its type:
//
//   /** @minimum 1 @maximum 65535 */
//   type Port = number;
//   function serve(port: Port) {}
import type { Node } from 'typescript/ast';
import { type Type, TypeFlags } from 'typescript/sync';
import { parseTagNumber, parseTagPattern } from '../../schema/tags/registry.js';
import { distinctTags, type Doc, hasTag, type Tag } from '../../signature/signature.js';
import type { Reader } from '../context/reader.js';
import { AliasWalker, type TypeLeaf } from './alias-walker.js';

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

/**
 * An option has one set of constraints. In `Port | number`, the `@minimum` of `Port` would reject
 * valid numbers, so a constraint is kept only if every leaf either has it or cannot violate it.
 */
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
 * @param annotation The type annotation of the parameter or property, if it has one
 * @param enclosing The types that the annotation is part of, nearest first
 * @param own The doc of the parameter or property, whose tags win over those of an alias
 */
export function readAliasTags(
  annotation: Node | undefined,
  enclosing: Node[],
  own: Doc,
  reader: Reader,
): Doc {
  const walker = new AliasWalker(reader);
  const type = annotation ?? walker.getMappedValueType(enclosing[0]);
  const leaves = walker.findLeaves(type, enclosing);
  const tags = distinctTags(leaves.flatMap((leaf) => leaf.tags)).filter((tag) => {
    if (hasTag(own, tag.name)) return false;
    if (appliesToWholeType(tag, leaves, reader)) return true;
    if (type && reader.isUserCode(type) && !tag.isFromLibrary) {
      walker.warnings.push({
        message: `${`@${tag.name} ${tag.text}`.trim()} is not checked here, since it holds for only a part of the type`,
        fix: `give the property a @${tag.name} of its own, and check the rest in your function`,
        span: reader.getSpan(type),
      });
    }
    return false;
  });
  return { text: '', tags, warnings: walker.warnings };
}
