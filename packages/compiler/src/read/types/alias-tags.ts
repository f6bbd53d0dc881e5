// Collects the tags that a parameter or property inherits from the aliases in its type:
//
//   /** @minimum 1 @maximum 65535 */
//   type Port = number;
//   function serve(port: Port) {}
import type { Node } from 'typescript/ast';
import { type Type, TypeFlags } from 'typescript/sync';
import { oneLine } from '../../schema/support/plain-text.js';
import { findTagRule } from '../../schema/tags/registry.js';
import type { Constraint } from '../../schema/tags/rule.js';
import { distinctTags, type Doc, type Tag } from '../../signature/signature.js';
import type { Reader } from '../context/reader.js';
import { AliasWalker, type TypeLeaf } from './alias-walker.js';

const PRIMITIVE_FLAGS: Record<Constraint['on'][number], TypeFlags> = {
  number: TypeFlags.NumberLike,
  bigint: TypeFlags.BigIntLike,
  string: TypeFlags.StringLike,
};

/**
 * An option has one set of constraints. In `Port | number`, the `@minimum` of `Port` would reject
 * valid numbers, so a constraint is kept only if every leaf either has it or cannot violate it.
 */
function appliesToWholeType(tag: Tag, leaves: TypeLeaf[], { checker }: Reader): boolean {
  const constraint = findTagRule(tag.name)?.constraint;
  if (!constraint) return true;
  const isChecked = (type: Type): boolean =>
    constraint.on.some((primitive) => type.flags & PRIMITIVE_FLAGS[primitive]);
  const isExempt = (type: Type): boolean =>
    !isChecked(type) || (type.isLiteralType() && constraint.passes(type.value, tag.text));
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
    if (own.tags.some(({ name }) => name === tag.name)) return false;
    if (appliesToWholeType(tag, leaves, reader)) return true;
    if (type && reader.isUserCode(type) && !tag.isFromLibrary) {
      const written = `@${tag.name} ${tag.text}`.trim();
      walker.warnings.push({
        message: `${written} is not checked in '${oneLine(type.getText())}', since it applies to only a part of that type`,
        fix: `give the property a @${tag.name} of its own, and check the rest in your function`,
        span: tag.span ?? reader.getSpan(type),
      });
    }
    return false;
  });
  return { text: '', tags, warnings: walker.warnings };
}
