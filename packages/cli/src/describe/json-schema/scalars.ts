// Builds the JSON Schema of a scalar, to match what the runtime accepts in a config file.
import { escapeForPattern } from '@zeroarg/compiler';
import {
  type Accept,
  BOOLEAN_WORDS,
  type Limits,
  type Literal,
  NUMBER_PATTERN,
  brokenLimit,
  type WordType,
} from '@zeroarg/runtime';
import { integerPattern, rangeKeywords, survivesJson } from './ranges.js';
import { toUnicodePattern } from './unicode-pattern.js';

/**
 * Draft 7, which editors support best. `format` is not used, because not every validator has it.
 */
export type JsonSchema = Record<string, unknown>;

const TIME = '[Tt ]([01]\\d|2[0-4]):[0-5]\\d(:[0-5]\\d([.,]\\d+)?)?([Zz]|[-+]\\d\\d(:?\\d\\d)?)?';
const PATTERNS: Partial<Record<Accept['kind'], string>> = {
  date: `^(\\d{4}|[-+]\\d{6})(-(0[1-9]|1[0-2])(-(0[1-9]|[12]\\d|3[01])(${TIME})?)?)?$`,
  url: '^\\s*[a-zA-Z][-+.a-zA-Z\\d]*:',
};

export function anyOf(schemas: JsonSchema[]): JsonSchema {
  const flat = schemas.flatMap((each): unknown[] =>
    Array.isArray(each.anyOf) && Object.keys(each).length === 1 ? each.anyOf : [each],
  );
  const distinct = [...new Map(flat.map((each) => [JSON.stringify(each), each])).values()];
  if (distinct.length > 1) return { anyOf: distinct };
  return distinct.length ? Object(distinct[0]) : { not: {} };
}

function caseInsensitivePattern(word: string): string {
  return Array.from(word, (letter) => {
    const both = new Set([letter.toLowerCase(), letter.toUpperCase()]);
    const isLetter = both.size > 1 && [...both].every(({ length }) => length === letter.length);
    return isLetter ? `[${[...both].join('')}]` : escapeForPattern(letter);
  }).join('');
}

function stringSchema(...patterns: (string | undefined)[]): JsonSchema {
  const [pattern, other] = patterns.filter((each) => each !== undefined);
  return { type: 'string', pattern, ...(other && { allOf: [{ type: 'string', pattern: other }] }) };
}

const oneOfWords = (patterns: string[]): JsonSchema => stringSchema(`^(${patterns.join('|')})$`);

/** A choice may be written in any letter case, unless that would match two choices. */
function choiceWords(words: string[], { values = [], names = [], exact }: Accept): JsonSchema {
  const owners = new Map<string, Set<number>>();
  values.forEach((value, index) => {
    for (const word of [String(value), names[index] ?? ''].map((each) => each.toLowerCase()))
      owners.set(word, (owners.get(word) ?? new Set<number>()).add(index));
  });
  const isUnambiguous = (word: string): boolean =>
    !exact && owners.get(word.toLowerCase())?.size === 1;
  return oneOfWords([
    ...new Set(words.map((w) => (isUnambiguous(w) ? caseInsensitivePattern : escapeForPattern)(w))),
  ]);
}

/** The number or boolean that has the same text as a string choice: `5` for `'5'`. */
function nonStringEquivalent(value: Literal): Literal[] {
  if (value === 'true' || value === 'false') return [value === 'true'];
  return typeof value === 'string' && String(Number(value)) === value && Number.isFinite(+value)
    ? [Number(value)]
    : [];
}

/** A literal that a validator would round is offered only in quotes. */
function bigintLiterals({ values = [], exact }: Accept, limits: Limits): JsonSchema[] {
  const allowed = values.map(String).filter((digits) => !brokenLimit(BigInt(digits), limits));
  const forms = [...allowed.filter(survivesJson).map(Number), ...(exact ? [] : allowed)];
  return forms.length ? [{ enum: forms }] : [];
}

/**
 * `native` lists the forms with JSON's own type, such as `5`. `converted` lists the forms that the
 * runtime converts, such as `"5"`.
 */
function acceptedForms(
  accept: Accept,
  limits: Limits,
): { native: JsonSchema[]; converted?: JsonSchema[] } {
  const { kind, values, names = [], exact } = accept;
  const { minimum, maximum, integer } = limits;
  const pattern = limits.pattern && toUnicodePattern(limits.pattern);
  const range = rangeKeywords(limits);
  // No pattern is built for a range of fractions, so a `number` with a range cannot be quoted.
  const acceptsNumerals = !exact && minimum === undefined && maximum === undefined;
  const numbers = { type: integer ? 'integer' : 'number', ...range };
  if (accept.any) {
    const others = ['boolean', 'null', 'array', 'object'].map((type) => ({ type }));
    return {
      native:
        pattern || integer || minimum !== undefined || maximum !== undefined
          ? [stringSchema(pattern), numbers, ...others]
          : [{}],
    };
  }
  switch (kind) {
    case 'number':
      return {
        native: [numbers],
        converted: acceptsNumerals
          ? [stringSchema(integer ? integerPattern({}) : NUMBER_PATTERN.source)]
          : [],
      };
    case 'bigint':
      if (values) return { native: bigintLiterals(accept, limits) };
      return {
        native: [
          { type: 'integer', ...range },
          ...(exact ? [] : [stringSchema(integerPattern(limits))]),
        ],
      };
    case 'boolean': {
      const words = exact ? [] : [oneOfWords(BOOLEAN_WORDS.map(caseInsensitivePattern))];
      const digits = { type: 'integer', minimum: 0, maximum: 1 };
      return { native: [{ type: 'boolean' }], converted: [digits, ...words] };
    }
    case 'choice': {
      const isAllowed = (_: unknown, index: number): boolean =>
        !brokenLimit(values?.[index], limits);
      const allowed = (values ?? []).filter(isAllowed);
      const named = names.filter(isAllowed).filter(Boolean);
      if (!allowed.length) return { native: [] };
      const equivalents = allowed.flatMap(nonStringEquivalent);
      return {
        native: [{ enum: [...new Set([...allowed, ...(exact ? [] : named)])] }],
        converted: [
          ...(equivalents.length ? [{ enum: equivalents }] : []),
          choiceWords([...allowed.map(String), ...named], accept),
        ],
      };
    }
    case 'string':
    case 'template':
      return {
        native: [stringSchema(accept.pattern, pattern)],
        // Any scalar is allowed, because only the custom parser knows what it accepts.
        ...(accept.parser && {
          native: [stringSchema(pattern), { type: 'number' }, { type: 'boolean' }],
        }),
      };
    case 'json':
      return { native: [] };
    default:
      // In a union with `string`, any other text is valid too, so no pattern is added.
      return { native: exact ? [] : [stringSchema(PATTERNS[kind])] };
  }
}

/**
 * @param isOptionValue An option's own value is converted like an argument, so `"5"` and `"yes"`
 * are valid
 */
export function scalarSchema(
  { accepts }: WordType,
  limits: Limits = {},
  isOptionValue = false,
): JsonSchema {
  return anyOf(
    accepts.flatMap((accept) => {
      const { native, converted = [] } = acceptedForms(
        accept,
        accept.parser ? { pattern: limits.pattern } : limits,
      );
      return isOptionValue || accept.parser ? [...native, ...converted] : native;
    }),
  );
}

/**
 * The schema of a record's keys, which are always strings in JSON. Undefined if any key is valid.
 */
export function keySchema(type: WordType): JsonSchema | undefined {
  if (type.accepts.some(({ kind }) => kind === 'string')) return undefined;
  const { anyOf: alternatives, ...only } = scalarSchema(type, {}, true);
  const all: JsonSchema[] = Array.isArray(alternatives) ? alternatives : [only];
  return anyOf(all.filter((each) => each.type === 'string' || each.enum));
}
