// The types that tags can apply to, for the `appliesTo` field of the registry.
import { takesJson } from '@zeroarg/runtime';
import { NUMERIC_KINDS, TEXT_KINDS } from '../values/kinds.js';
import {
  acceptsKind,
  containsKind,
  getBooleanSupport,
  hasParser,
  isFileInput,
  isJsonCollection,
  isSingle,
  listAccepts,
} from '../values/queries.js';
import type { Requirement } from './rule.js';

export const TEXT: Requirement = {
  needs: 'a string',
  isMet: (value) => containsKind(value, TEXT_KINDS),
};

export const SINGLE_TEXT: Requirement = {
  needs: 'a single string',
  isMet: (value) => containsKind(value, TEXT_KINDS) && isSingle(value),
};

export const NUMERIC: Requirement = {
  needs: 'a number',
  isMet: (value) =>
    containsKind(value, NUMERIC_KINDS) || listAccepts(value).some(({ numeric }) => numeric),
};

export const COLLECTION: Requirement = {
  needs: 'an array, a set or a record',
  isMet: ({ collect }) => !!collect,
};

export const COLLECTION_OR_JSON: Requirement = {
  needs: COLLECTION.needs,
  isMet: (value) => !!value.collect || isJsonCollection(value),
};

export const NUMBER_OPTION: Requirement = {
  needs: 'an option that is a number',
  isMet: (value, isOption) =>
    isOption &&
    isSingle(value) &&
    !hasParser(value) &&
    value.words.some((type) => acceptsKind(type, 'number')),
};

export const LIST_OR_FLAG_OPTION: Requirement = {
  needs: 'an option that is a list or may be true',
  isMet: (value, isOption) => isOption && (!!value.collect || getBooleanSupport(value).allowsTrue),
};

export const NEGATABLE_OPTION: Requirement = {
  needs: 'an option that may be false',
  isMet: (value, isOption) => isOption && getBooleanSupport(value).allowsFalse,
};

export const LIST_POSITIONAL: Requirement = {
  needs: 'an argument that is a list',
  isMet: ({ collect, keyType, tuple }, isOption) => !isOption && !!collect && !keyType && !tuple,
};

export const STRING_ARRAY: Requirement = {
  needs: 'an array of strings',
  isMet: ({ collect, words, tuple, lists, alone }) =>
    collect === 'array' &&
    !tuple &&
    !lists &&
    !alone &&
    words.every((type) => acceptsKind(type, 'string')),
};

export const TAKES_A_WORD: Requirement = {
  needs: 'a value to name',
  isMet: (value, isOption) => !isOption || !(value.count ?? getBooleanSupport(value).isOnlyBoolean),
};

export const PATH: Requirement = {
  needs: '@file or @directory beside it',
  isMet: ({ path }) => !!path,
};

export const READABLE_FROM_STDIN: Requirement = {
  needs: 'a string, bytes, a Readable, a JSON value or an AsyncIterable<string>',
  isMet: (value) =>
    takesJson(value) ||
    isFileInput(value) ||
    (isSingle(value) && listAccepts(value).some(({ kind }) => TEXT_KINDS.includes(kind))),
};
