// Questions about a `Value` that has been built.
import {
  type Accept,
  type JsonType,
  type Kind,
  allWordTypes,
  type Value,
  type WordType,
} from '@zeroarg/runtime';

export function acceptsKind({ accepts }: WordType, ...kinds: Kind[]): boolean {
  return accepts.some(({ kind }) => kinds.includes(kind));
}

/** Every `Accept` in a value, including those for its keys and inside its JSON. */
export function listAccepts(value: Value): Accept[] {
  return allWordTypes(value).flatMap(({ accepts }) => accepts);
}

export function hasParser(value: Value): boolean {
  return listAccepts(value).some(({ parser }) => parser);
}

/** Whether the word names a file whose contents the function gets, as it does for a `Buffer`. */
export function isFileInput(value: Value): boolean {
  return listAccepts(value).some(({ input }) => input);
}

/** Whether the value comes from one word, unlike a collection or a tuple. */
export function isSingle({ collect, tuple }: Value): boolean {
  return !collect && !tuple;
}

export function isJsonOnly({ words }: Value): boolean {
  return words.every(({ accepts }) => accepts.every(({ kind }) => kind === 'json'));
}

export function isJsonCollection({ words }: Value): boolean {
  const root = words[0]?.json?.[0];
  return !!root?.forms?.some((form) => 'item' in form);
}

/** Whether a word, or an item of a JSON collection at any depth, may be of one of the kinds. */
export function containsKind({ words }: Value, kinds: Kind[]): boolean {
  return words.some((type) => acceptsKind(type, ...kinds) || jsonContainsKind(type.json, kinds));
}

function jsonContainsKind(types: JsonType[] | undefined, kinds: Kind[]): boolean {
  // The loop also visits the indexes that it adds, each of them once.
  const reached = new Set([0]);
  for (const index of reached) {
    const { scalar, forms = [] } = types?.[index] ?? {};
    if (scalar && acceptsKind(scalar, ...kinds)) return true;
    for (const form of forms) {
      if ('item' in form) reached.add(form.item ?? 0);
      if ('places' in form) for (const place of form.places ?? []) reached.add(place);
    }
  }
  return false;
}

export function isBooleanAccept({ kind, values }: Accept): boolean {
  return kind === 'boolean' || !!values?.every((value) => typeof value === 'boolean');
}

export interface BooleanSupport {
  /** The bare flag can give `true`. */
  allowsTrue: boolean;
  /** A negation, like `--no-color`, can give `false`. */
  allowsFalse: boolean;
  /** The value is never anything but a boolean. */
  isOnlyBoolean: boolean;
}

export function getBooleanSupport(value: Value): BooleanSupport {
  const accepts = (isSingle(value) ? value.words[0] : value.alone)?.accepts ?? [];
  const allows = (wanted: boolean): boolean =>
    accepts.some(({ kind, values }) => kind === 'boolean' || values?.includes(wanted));
  return {
    allowsTrue: allows(true),
    allowsFalse: allows(false),
    isOnlyBoolean: isSingle(value) && accepts.every(isBooleanAccept),
  };
}
