// The names that may follow an `@` in a comment. zeroarg's own all come from the tag registry.
import { findTagRule, TAG_RULES, tagsWhere } from '../schema/tags/registry.js';
import { findNearMiss } from '../support/near-miss.js';

// These are lists of strings because callers search them for whatever name an author wrote.

/** Tags that describe a value. After a `@param`, such a tag belongs to that parameter. */
export const VALUE_TAGS: string[] = tagsWhere(({ target }) => target === 'value');
/** Tags that can describe either a value or a command. */
export const SHARED_TAGS: string[] = tagsWhere(({ target }) => target === 'both');
/** Tags whose meaning zeroarg defines. They count even in the middle of a line. */
export const OUR_TAGS: string[] = tagsWhere(({ isStandard }) => !isStandard);
/** Tags that take no text. */
export const BARE_TAGS: string[] = tagsWhere(({ takes }) => takes === 'nothing');
/** Tags that take a list of names. */
export const LIST_TAGS: string[] = tagsWhere(({ takes }) => takes === 'list');
/** zeroarg's own tags that take any number of words. */
export const PHRASE_TAGS: string[] = tagsWhere(({ takes }) => takes === 'phrase');
/** Tags that start the description of a parameter or property. */
export const PARAM_TAGS: string[] = tagsWhere(({ section }) => section === 'param');
/** Tags whose text is part of the description. */
export const DESCRIPTION_TAGS: string[] = tagsWhere(({ section }) => section === 'description');

const SUGGESTED_TAGS = tagsWhere(({ isStandard, isSuggested }) => !isStandard || isSuggested);

const TAG_BY_SYNONYM = new Map(
  Object.entries(TAG_RULES).flatMap(([name, { synonyms = [] }]) =>
    synonyms.map((synonym) => [synonym, name] as const),
  ),
);

/** Other tags of JSDoc, TSDoc, TypeDoc, Closure, JSON Schema generators and build tools. */
const FOREIGN_TAGS = new Set(
  `abstract access alpha api async augments author beta borrows callback category class classdesc
  const constant constructor constructs copyright decorator define desc dict document emits enum
  event examples exception experimental export exports extends external fileoverview final fires
  flow format func function generator global host id implements import inheritdoc inline inner
  instance interface jsx kind label legacy lends license link listens member memberof method mixes
  mixin module name namespace noflow note nullable optional overload override overview package
  platform preserve protected public readonly record ref required return returns satisfies sealed
  see since stability static struct summary suppress template this throws title todo tutorial type
  typedef unstable var variation version virtual warning yield yields`.split(/\s+/),
);

export function isKnownTag(name: string): boolean {
  return FOREIGN_TAGS.has(name) || !!findTagRule(name);
}

/** Returns the tag that an unknown name was probably meant to be: `alias` for `short`. */
export function suggestTag(name: string): string | undefined {
  if (isKnownTag(name)) return undefined;
  return TAG_BY_SYNONYM.get(name) ?? findNearMiss(name, SUGGESTED_TAGS);
}
