// Builds a `WordType`, which says what one word may be, from the scalar members of a union.
import { type Accept, choiceWords, type Literal, type WordType } from '@zeroarg/runtime';
import type { Shape, Union } from '../../signature/signature.js';
import { showValue } from '../support/plain-text.js';
import { isKind, KINDS, SIMPLE_KINDS } from './kinds.js';
import { createTemplateAccept, extendAccept, getTemplateForms } from './templates.js';

/** Whether a single word can give the type. */
export function isScalar({ kind }: Shape): boolean {
  return (
    isKind(kind) || kind === 'literal' || kind === 'derived' || kind === 'any' || kind === 'untyped'
  );
}

/** Joins the alternatives that complete "expected …", and drops repeats. */
export function joinExpected(alternatives: (string | false | undefined)[]): string {
  return [...new Set(alternatives)].filter(Boolean).join(', or ');
}

/**
 * A derived value is made from a word, by one of the author's parsers or by reading the file that
 * the word names. It is tried after the plain kinds, but before `string`, which takes any word.
 */
export function buildWordType(scalars: Union): WordType {
  const derivedShapes = scalars.filter((shape) => shape.kind === 'derived');
  if (!derivedShapes.length) return buildPlainWordType(scalars);
  const plain = buildPlainWordType(scalars.filter(({ kind }) => kind !== 'derived'));
  const derived = derivedShapes.map((shape): WordType => {
    const { accepts, expected } = buildWordType(shape.takes);
    if (shape.triesBoolean) accepts.unshift({ kind: 'boolean' });
    return {
      accepts: accepts.map((accept) => extendAccept(accept, shape.marks)),
      expected: shape.expected ?? expected,
    };
  });
  return {
    accepts: [
      ...plain.accepts.filter(({ kind }) => kind !== 'string'),
      ...derived.flatMap((type) => type.accepts),
      ...plain.accepts.filter(({ kind }) => kind === 'string'),
    ],
    expected: joinExpected([plain, ...derived].map((type) => type.expected)),
  };
}

function buildPlainWordType(scalars: Union): WordType {
  const kinds = new Set(scalars.map(({ kind }) => kind));
  if (kinds.has('untyped')) kinds.add('number').add('string');
  if (kinds.has('any')) kinds.add('string');
  const { choices, bigints } = collectLiterals(scalars);
  if (kinds.has('boolean') || (choices.has(true) && choices.has(false))) {
    kinds.add('boolean');
    choices.delete(true);
    choices.delete(false);
  }

  // Beside `string`, the other kinds take only a word that plainly is theirs.
  const exact = kinds.has('string') && { exact: true as const };
  const accepts: Accept[] = [];
  if (choices.size) {
    const names = [...choices.values()];
    accepts.push({
      kind: 'choice',
      values: [...choices.keys()],
      ...(names.some(Boolean) && { names }),
      ...exact,
    });
  }
  if (bigints.size) accepts.push({ kind: 'bigint', values: [...bigints], ...exact });
  const expected = [describeChoices(accepts)];

  for (const kind of SIMPLE_KINDS.filter((each) => kinds.has(each))) {
    accepts.push({ kind, ...exact });
    expected.push(KINDS[kind].expected);
  }
  for (const { parts, others } of scalars.filter((shape) => shape.kind === 'template')) {
    const accept = createTemplateAccept(parts, others);
    accepts.push(accept);
    expected.push(`${KINDS.template.expected} ${getTemplateForms(accept).join(' and ')}`);
  }
  if (kinds.has('string')) {
    accepts.push(createStringAccept(scalars));
    expected.push(KINDS.string.expected);
  }
  return { accepts, expected: joinExpected(expected) };
}

/** Each choice maps to the name of its enum member, or to `''`. JSON holds a bigint as digits. */
function collectLiterals(scalars: Union): { choices: Map<Literal, string>; bigints: Set<string> } {
  const choices = new Map<Literal, string>();
  const bigints = new Set<string>();
  for (const { value, name = '' } of scalars.filter((shape) => shape.kind === 'literal')) {
    if (typeof value === 'bigint') bigints.add(String(value));
    else if (!choices.has(value)) choices.set(value, name);
  }
  return { choices, bigints };
}

function describeChoices(accepts: Accept[]): string | undefined {
  const words = choiceWords({ accepts, expected: '' }).map(showValue);
  return words.length > 1 ? `${KINDS.choice.expected} ${words.join(', ')}` : words[0];
}

function createStringAccept(scalars: Union): Accept {
  const anys = scalars.filter((shape) => shape.kind === 'any');
  const strings = scalars.filter((shape) => shape.kind === 'string');
  const stdinAs = strings.find((shape) => shape.stdinAs)?.stdinAs;
  return {
    kind: 'string',
    ...(anys.length > 0 && { any: true }),
    ...(stdinAs && { stdinAs }),
    ...(anys.some(({ guesses }) => guesses) && { guesses: true }),
  };
}
