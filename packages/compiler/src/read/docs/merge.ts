// Combines the comments that describe one thing, such as a property's and its type alias's.
import { distinctTags, type Doc, type Tag } from '../../signature/signature.js';

/** Takes the first text and every tag. An earlier doc's tags go last, so that they win. */
export function mergeDocs(...docs: (Doc | undefined)[]): Doc {
  const tags = docs.toReversed().flatMap((doc) => doc?.tags ?? []);
  return {
    text: docs.find((doc) => doc?.text)?.text ?? '',
    tags: distinctTags(tags),
    warnings: docs.flatMap((doc) => doc?.warnings ?? []),
  };
}

/**
 * Adds a doc that was written elsewhere. A tag is inherited only if `own` has no tag of that name.
 */
export function inheritDoc(own: Doc, other: Doc): Doc {
  const tags = other.tags
    .filter(({ name }) => !own.tags.some((tag) => tag.name === name))
    .map((tag): Tag => ({ ...tag, isBorrowed: true }));
  return mergeDocs(own, { ...other, tags });
}
