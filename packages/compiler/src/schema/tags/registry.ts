// One rule for each tag that describes a value. The comment reader takes their names from here.
import type { Limits, Param, Value } from '@zeroarg/runtime';
import { acceptsOf, hasParser } from '../values/derived.js';
import { LINE_RULES } from './syntax-tags.js';
import { holds, isJsonCollection } from '../values/queries.js';
import { oneLine } from '../support/plain-text.js';
import { SOURCE_RULES } from './source-tags.js';
import { acceptsKind } from '../values/word-type.js';

export interface TagRule {
  /** It takes no text, so in mid-line and with words after it, it is part of a sentence. */
  bare?: true;
  /** On a nested object, it applies to all of its options. */
  inherited?: true;
  /** Each use counts, and not the last alone. */
  repeats?: true;
  /** The types that it can apply to. */
  on?: Requirement;
  /** The text that it needs, for the error where `value` or `param` gives nothing. */
  text?: { needs: string; example: string };
  /** What it adds to a value, which may differ between the sides of a union. */
  value?(text: string, value: Value): Partial<Value> | undefined;
  /** What it adds to the option or argument as a whole. */
  param?(text: string, param: Param): Partial<Param> | undefined;
  /** What help says of it. */
  note?(param: Param): string | undefined;
}

interface Requirement {
  /** Completes "it needs …". */
  needs: string;
  fits(value: Value, isOption: boolean): boolean;
}

const isSingle = ({ collect, tuple }: Value): boolean => !collect && !tuple;

const TEXT: Requirement = {
  needs: 'a string',
  fits: (value) => holds(value, 'string', 'template'),
};
const NUMERIC: Requirement = {
  needs: 'a number',
  fits: (value) =>
    holds(value, 'number', 'bigint') || acceptsOf(value).some(({ numeric }) => numeric),
};
const COLLECTION: Requirement = {
  needs: 'an array, a set or a record',
  fits: ({ collect }) => !!collect,
};

function limited({ limits }: Value, more: Limits): Partial<Value> {
  return { limits: { ...limits, ...more } };
}

function firstWord(text: string): string {
  return text.split(/\s/)[0] ?? '';
}

export function parseTagNumber(text: string): number {
  return Number(firstWord(text).replaceAll('_', '') || NaN);
}

function bound(name: 'minimum' | 'maximum'): TagRule {
  return {
    on: NUMERIC,
    text: { needs: 'a number', example: '1' },
    value(text, value): Partial<Value> | undefined {
      const [number, digits] = [parseTagNumber(text), firstWord(text).replaceAll('_', '')];
      if (!Number.isFinite(number)) return undefined;
      const isRounded = /^-?\d+$/.test(digits) && !Number.isSafeInteger(number);
      return limited(value, { [name]: isRounded ? digits : number });
    },
  };
}

function size(name: 'minItems' | 'maxItems'): TagRule {
  return {
    on: { ...COLLECTION, fits: (value) => !!value.collect || isJsonCollection(value) },
    text: { needs: 'a count', example: '1' },
    value(text, value): Partial<Value> | undefined {
      const count = parseTagNumber(text);
      if (!Number.isInteger(count) || count < 0) return undefined;
      // A tuple type may ask for more than the tag does.
      const floor = name === 'minItems' ? (value.limits?.minItems ?? 0) : 0;
      return limited(value, { [name]: Math.max(count, floor) });
    },
  };
}

/** With or without slashes around it. */
export function parseTagPattern(text: string): string {
  return text.replace(/^\/(.+)\/$/, '$1');
}

/** Its slashes would be taken as text, and then nothing could match. */
const HAS_FLAGS = /^\/(\^.*|.*[^\\]\$)\/[a-z]+$/;

function isPattern(source: string): boolean {
  try {
    return !!source && !!new RegExp(source);
  } catch {
    return false;
  }
}

/** Applied in this order. A rule with no `value` or `param` is read where its subject is built. */
export const TAG_RULES: Record<string, TagRule> = {
  default: {},
  requires: {},
  conflicts: {},
  json: { bare: true },
  integer: { bare: true, on: NUMERIC, value: (_, value) => limited(value, { integer: true }) },
  minimum: bound('minimum'),
  maximum: bound('maximum'),
  minItems: size('minItems'),
  maxItems: size('maxItems'),
  pattern: {
    on: TEXT,
    text: { needs: 'a regular expression with no flags', example: '^[a-z]+$' },
    value(text, value): Partial<Value> | undefined {
      const pattern = parseTagPattern(text);
      return isPattern(pattern) && !HAS_FLAGS.test(text) ? limited(value, { pattern }) : undefined;
    },
  },
  count: {
    bare: true,
    on: {
      needs: 'an option that is a number',
      fits: (value, isOption) =>
        isOption &&
        isSingle(value) &&
        !hasParser(value) &&
        value.words.some((type) => acceptsKind(type, 'number')),
    },
    value: () => ({ count: true }),
  },
  separator: {
    on: COLLECTION,
    text: { needs: "the text to split at, which for a record cannot have '='", example: ',' },
    value(text, { keyType }): Partial<Value> | undefined {
      const separator = /^(['"`])(.+?)\1/.exec(text)?.[2] ?? firstWord(text);
      return separator && !(keyType && separator.includes('=')) ? { separator } : undefined;
    },
    note: ({ separator }) => separator && `separated by '${separator}'`,
  },
  ...LINE_RULES,
  group: {
    inherited: true,
    text: { needs: 'a title', example: 'Network' },
    param: (text) => (text ? { group: oneLine(text) } : undefined),
  },
  env: {
    repeats: true,
    text: { needs: "a variable's name", example: 'APP_PORT' },
    param: (text, { env = [] }) =>
      /^[A-Za-z_]\w*$/.test(firstWord(text)) ? { env: [...env, firstWord(text)] } : undefined,
  },
  config: {
    bare: true,
    on: { needs: 'a single string', fits: (value) => TEXT.fits(value, true) && isSingle(value) },
    param: () => ({ config: true, path: 'file' }),
  },
  secret: { bare: true, inherited: true, param: () => ({ secret: true }) },
  directory: { bare: true, on: TEXT, param: () => ({ path: 'directory' }) },
  file: { bare: true, on: TEXT, param: () => ({ path: 'file' }) },
  ...SOURCE_RULES,
};

export function tagsThat(test: (rule: TagRule) => unknown): string[] {
  return Object.entries(TAG_RULES).flatMap(([name, rule]) => (test(rule) ? name : []));
}
