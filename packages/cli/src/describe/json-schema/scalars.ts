// The JSON Schema of one scalar, as the runtime reads it from data.
import { escapeForPattern } from '@zeroarg/compiler';
import {
  type Accept,
  FALSE_THEN_TRUE,
  type Limits,
  type Literal,
  NUMBER,
  unmet,
  type WordType,
} from '@zeroarg/runtime';

/** Draft 7, which editors know best. No `format` is used, since not every checker has those. */
export type JsonSchema = Record<string, unknown>;

const INTEGER = '^[-+]?(\\d+|0[xX][\\da-fA-F]+|0[oO][0-7]+|0[bB][01]+)$';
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

/** Another letter case is read where only one choice fits. */
function choiceWords(words: string[], { values = [], names = [], exact }: Accept): JsonSchema {
  const owners = new Map<string, Set<number>>();
  values.forEach((value, index) => {
    for (const word of [String(value), names[index] ?? ''].map((each) => each.toLowerCase()))
      owners.set(word, (owners.get(word) ?? new Set<number>()).add(index));
  });
  const isAlone = (word: string): boolean => !exact && owners.get(word.toLowerCase())?.size === 1;
  return oneOfWords([
    ...new Set(words.map((w) => (isAlone(w) ? caseInsensitivePattern : escapeForPattern)(w))),
  ]);
}

/** The number or boolean that is written like this text. */
function nonStringEquivalent(value: Literal): Literal[] {
  if (value === 'true' || value === 'false') return [value === 'true'];
  return typeof value === 'string' && String(Number(value)) === value && Number.isFinite(+value)
    ? [Number(value)]
    : [];
}

/** `plain` is what JSON says in its own terms, and `spelled` the text that is read like a word. */
function acceptedForms(
  accept: Accept,
  limits: Limits,
): { plain: JsonSchema[]; spelled?: JsonSchema[] } {
  const { kind, values, names = [], exact } = accept;
  const { minimum, maximum, integer, pattern } = limits;
  const range = { minimum: minimum && Number(minimum), maximum: maximum && Number(maximum) };
  // No pattern can say that a numeral is within a range, so such text is flagged.
  const isFree = !exact && minimum === undefined && maximum === undefined;
  const numbers = { type: integer ? 'integer' : 'number', ...range };
  if (accept.any) {
    const others = ['boolean', 'null', 'array', 'object'].map((type) => ({ type }));
    return {
      plain:
        pattern || integer || minimum !== undefined || maximum !== undefined
          ? [stringSchema(pattern), numbers, ...others]
          : [{}],
    };
  }
  switch (kind) {
    case 'number':
      return {
        plain: [numbers],
        spelled: isFree ? [stringSchema(integer ? INTEGER : NUMBER.source)] : [],
      };
    case 'bigint':
      if (values) return { plain: [{ enum: [...values.map(Number), ...(exact ? [] : values)] }] };
      return { plain: [{ type: 'integer', ...range }, ...(isFree ? [stringSchema(INTEGER)] : [])] };
    case 'boolean': {
      const words = exact ? [] : [oneOfWords(FALSE_THEN_TRUE.map(caseInsensitivePattern))];
      const digits = { type: 'integer', minimum: 0, maximum: 1 };
      return { plain: [{ type: 'boolean' }], spelled: [digits, ...words] };
    }
    case 'choice': {
      const isAllowed = (_: unknown, index: number): boolean => !unmet(values?.[index], limits);
      const allowed = (values ?? []).filter(isAllowed);
      const named = names.filter(isAllowed).filter(Boolean);
      if (!allowed.length) return { plain: [] };
      const twins = allowed.flatMap(nonStringEquivalent);
      return {
        plain: [{ enum: [...new Set([...allowed, ...(exact ? [] : named)])] }],
        spelled: [
          ...(twins.length ? [{ enum: twins }] : []),
          choiceWords([...allowed.map(String), ...named], accept),
        ],
      };
    }
    case 'string':
    case 'template':
      return {
        plain: [stringSchema(accept.pattern, pattern)],
        // Only the parser knows what it takes.
        ...(accept.parser && {
          plain: [stringSchema(pattern), { type: 'number' }, { type: 'boolean' }],
        }),
      };
    case 'json':
      return { plain: [] };
    default:
      // Beside text, what is no date, URL or pattern is text.
      return { plain: exact ? [] : [stringSchema(PATTERNS[kind])] };
  }
}

/** @param isWord It is the value of an option, where `"5"` and `"yes"` are read like words */
export function scalarSchema(
  { accepts }: WordType,
  limits: Limits = {},
  isWord = false,
): JsonSchema {
  return anyOf(
    accepts.flatMap((accept) => {
      const { plain, spelled = [] } = acceptedForms(
        accept,
        accept.parser ? { pattern: limits.pattern } : limits,
      );
      return isWord || accept.parser ? [...plain, ...spelled] : plain;
    }),
  );
}

/** A key is text, whatever it stands for. Nothing where any will do. */
export function keySchema(type: WordType): JsonSchema | undefined {
  if (type.accepts.some(({ kind }) => kind === 'string')) return undefined;
  const { anyOf: sides, ...only } = scalarSchema(type, {}, true);
  const all: JsonSchema[] = Array.isArray(sides) ? sides : [only];
  return anyOf(all.filter((each) => each.type === 'string' || each.enum));
}
