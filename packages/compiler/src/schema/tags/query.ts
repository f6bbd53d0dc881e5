// Looks up the tags in a doc comment.
import type { Param } from '@zeroarg/runtime';
import type { Doc, Field, Span, Tag } from '../../signature/signature.js';
import { oneLine, plainText } from '../support/plain-text.js';
import type { TagName } from './registry.js';

type Tagged = Pick<Doc, 'tags'>;

export function isTag(tag: Tag, name: TagName): boolean {
  return tag.name === name;
}

export function hasTag({ tags }: Tagged, name: TagName): boolean {
  return tags.some((tag) => tag.name === name);
}

export function findTags({ tags }: Tagged, name: TagName): Tag[] {
  return tags.filter((tag) => tag.name === name);
}

/** Where a tag is repeated but can have only one value, the last use wins. */
export function findLastTag({ tags }: Tagged, name: TagName): Tag | undefined {
  return tags.findLast((tag) => tag.name === name);
}

/** Where a warning about a tag points. The author cannot edit a dependency's tag, only the field. */
export function locateTag(tag: Tag | undefined, field: Field): Span {
  return (tag?.isFromLibrary ? undefined : tag?.span) ?? field.span;
}

export function getTagTexts(doc: Tagged, name: TagName): string[] {
  return findTags(doc, name).map(({ text }) => text.trim());
}

/** Reads the fields that a command and a param both get from their comment. */
export function readDescription(doc: Doc): Pick<Param, 'about' | 'hidden' | 'deprecated'> {
  const about = plainText(doc.text);
  const deprecated = getTagTexts(doc, 'deprecated').at(-1);
  return {
    ...(about && { about }),
    ...(hasTag(doc, 'hidden') && { hidden: true }),
    ...(deprecated !== undefined && { deprecated: oneLine(plainText(deprecated)) }),
  };
}
