// The registry of the kinds of value. Once a kind is in the runtime's `Kind`, the type checker asks
// for its entry here. If the kind's class is not part of ECMAScript, as `URL` is not, also declare it
// in engine/stubs.ts, so that it resolves in a project that has neither DOM nor Node types.
import type { Kind } from '@zeroarg/runtime';
import type { Shape, SimpleKind } from '../../signature/signature.js';

interface KindRule {
  /** Completes "expected …" in an error. For a choice or a template, the details follow it. */
  expected: string;
  /** Stands for the value in help: `--port <number>`. Without it, the param's own name does. */
  placeholder: string | undefined;
  /** Stands for the value in the outline of a JSON value: `{"port": number}`. */
  jsonName: string;
  /** The global class that the reader takes for this kind. */
  builtinClass: string | undefined;
  /**
   * `@pattern` and `@file` apply to `text`, and `@minimum` applies to `numeric`. An `instance` is
   * an object of the `builtinClass`.
   */
  category: 'text' | 'numeric' | 'instance' | 'other';
}

/** In the order in which a word is tried against the members of a union. */
export const KINDS: Record<Kind, KindRule> = {
  choice: {
    expected: 'one of',
    placeholder: undefined,
    jsonName: 'choice',
    builtinClass: undefined,
    category: 'other',
  },
  number: {
    expected: 'a number',
    placeholder: 'number',
    jsonName: 'number',
    builtinClass: 'Number',
    category: 'numeric',
  },
  bigint: {
    expected: 'an integer',
    placeholder: 'integer',
    jsonName: 'bigint',
    builtinClass: undefined,
    category: 'numeric',
  },
  boolean: {
    expected: 'true or false',
    placeholder: 'boolean',
    jsonName: 'boolean',
    builtinClass: 'Boolean',
    category: 'other',
  },
  date: {
    expected: 'an ISO 8601 date, such as 2026-03-04 or 2026-03-04T05:06:07Z',
    placeholder: 'date',
    jsonName: 'date',
    builtinClass: 'Date',
    category: 'instance',
  },
  url: {
    expected: 'a URL, such as https://example.com',
    placeholder: 'url',
    jsonName: 'url',
    builtinClass: 'URL',
    category: 'instance',
  },
  regexp: {
    expected: 'a regular expression',
    placeholder: 'regexp',
    jsonName: 'regexp',
    builtinClass: 'RegExp',
    category: 'instance',
  },
  template: {
    expected: 'text of the form',
    placeholder: undefined,
    jsonName: 'template',
    builtinClass: undefined,
    category: 'text',
  },
  json: {
    expected: 'JSON: one word, @FILE, or - for stdin',
    placeholder: 'json',
    jsonName: 'json',
    builtinClass: undefined,
    category: 'other',
  },
  string: {
    expected: 'text',
    placeholder: 'string',
    jsonName: 'string',
    builtinClass: 'String',
    category: 'text',
  },
};

export function isKind(name: string): name is Kind {
  return Object.hasOwn(KINDS, name);
}

function isSimpleKind(kind: Kind): kind is SimpleKind {
  return kind !== 'choice' && kind !== 'template' && kind !== 'json' && kind !== 'string';
}

const ALL_KINDS = Object.keys(KINDS).filter(isKind);

export const SIMPLE_KINDS = ALL_KINDS.filter(isSimpleKind);
export const TEXT_KINDS = ALL_KINDS.filter((kind) => KINDS[kind].category === 'text');
export const NUMERIC_KINDS = ALL_KINDS.filter((kind) => KINDS[kind].category === 'numeric');

/** Whether a value of this kind is an instance of a class, as a `Date` is. */
export function isClassKind(kind: Shape['kind']): boolean {
  return isKind(kind) && KINDS[kind].category === 'instance';
}

const SHAPE_BY_CLASS = new Map<string | undefined, Shape>(
  [...SIMPLE_KINDS, 'string' as const].map((kind) => [KINDS[kind].builtinClass, { kind }]),
);

export function shapeForBuiltinClass(className: string): Shape | undefined {
  return SHAPE_BY_CLASS.get(className);
}
