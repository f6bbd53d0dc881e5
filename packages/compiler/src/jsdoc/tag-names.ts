// The names that may follow an `@` in a comment.
import { findNearMiss } from '../support/near-miss.js';
import { TAG_RULES, tagsThat } from '../schema/tags/registry.js';

/** Tags that describe a value, so one after a `@param` is that parameter's. */
export const VALUE_TAGS = [...Object.keys(TAG_RULES), 'defaultValue'];
/** Tags that a function can have too. */
export const SHARED_TAGS = ['alias', 'hidden', 'deprecated'];
export const OUR_TAGS = [...VALUE_TAGS, ...SHARED_TAGS, 'epilog'];
export const BARE_TAGS = [...tagsThat((rule) => rule.bare), 'hidden'];
export const PARAM_TAGS = ['param', 'arg', 'argument', 'property', 'prop'];
/** Their text is part of the description. */
export const DESCRIPTION_TAGS = ['description', 'remarks'];

/** The tags of JSDoc, TSDoc, TypeDoc, Closure, JSON Schema generators and build tools. */
const FOREIGN_TAGS = new Set(
  `abstract access alpha api async augments author beta borrows callback category class classdesc
  const constant constructor constructs copyright decorator define desc dict document emits enum
  event example examples exception experimental export exports extends external fileoverview final
  fires flow format func function generator global host id ignore implements import inheritdoc
  inline inner instance interface internal jsx kind label legacy lends license link listens member
  memberof method mixes mixin module name namespace noflow note nullable optional overload override
  overview package platform preserve private protected public readonly record ref required return
  returns satisfies sealed see since stability static struct summary suppress template this throws
  title todo tutorial type typedef unstable var variation version virtual warning yield yields`.split(
    /\s+/,
  ),
);

/** What other parsers call our tags. */
const SYNONYMS = new Map([
  ['short', 'alias'],
  ['epilogue', 'epilog'],
  ['metavar', 'placeholder'],
  ['hide', 'hidden'],
  ['implies', 'requires'],
  ['regex', 'pattern'],
  ['regexp', 'pattern'],
  ['environment', 'env'],
  ['folder', 'directory'],
]);

export function isKnownTag(name: string): boolean {
  return (
    FOREIGN_TAGS.has(name) ||
    [OUR_TAGS, PARAM_TAGS, DESCRIPTION_TAGS].some((names) => names.includes(name))
  );
}

/** The tag of ours that an unknown one was probably meant to be. */
export function suggestTag(name: string): string | undefined {
  if (isKnownTag(name)) return undefined;
  return SYNONYMS.get(name) ?? findNearMiss(name, [...OUR_TAGS, 'example', 'ignore']);
}
