// What one word may be.
import { type Accept, choiceWords, type Kind, type Literal, type WordType } from '@zeroarg/runtime';
import type { TemplateHole, Shape, TemplatePart, Union } from '../../signature/signature.js';
import { derivedWordType } from './derived.js';
import { showValue } from '../support/plain-text.js';

const SCALARS = new Set<Shape['kind']>([
  'string',
  'number',
  'bigint',
  'boolean',
  'date',
  'url',
  'regexp',
  'any',
  'untyped',
  'literal',
  'template',
  'derived',
]);

export function isScalar(shape: Shape): boolean {
  return SCALARS.has(shape.kind);
}

const HOLES: Record<TemplateHole, string> = {
  string: '[^]*',
  number: '[-+]?(?:(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d+)?)',
  bigint: '-?(?:0|[1-9]\\d*)',
  Uppercase: '\\P{CWU}*',
  Lowercase: '\\P{CWL}*',
  Capitalize: '(?!\\p{CWU})[^]*',
  Uncapitalize: '(?!\\p{CWL})[^]*',
};

/** For a regular expression that is to match this very text. */
export function escapeForPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

function templateAccept(own: TemplatePart[], others: TemplatePart[][]): Accept {
  const whole = (parts: TemplatePart[]): string =>
    `${parts.map((part) => ('text' in part ? escapeForPattern(part.text) : HOLES[part.hole])).join('')}$`;
  const pattern = `^${others.map((parts) => `(?=${whole(parts)})`).join('')}${whole(own)}`;
  const needsUnicode = [own, ...others]
    .flat()
    .some((part) => 'hole' in part && /^[A-Z]/.test(part.hole));
  return { kind: 'template', pattern, ...(needsUnicode && { flags: 'u' }) };
}

function templateText(parts: TemplatePart[]): string {
  return parts
    .map((part) => ('text' in part ? part.text : `<${part.hole.toLowerCase()}>`))
    .join('');
}

/** In the order in which they are tried, after the choices. */
const EXPECTED: [Kind, string][] = [
  ['number', 'a number'],
  ['bigint', 'an integer'],
  ['boolean', 'true or false'],
  ['date', 'an ISO 8601 date, such as 2026-03-04 or 2026-03-04T05:06:07Z'],
  ['url', 'a URL, such as https://example.com'],
  ['regexp', 'a regular expression'],
];

export function acceptsKind({ accepts }: WordType, ...kinds: Kind[]): boolean {
  return accepts.some(({ kind }) => kinds.includes(kind));
}

/** What a library's function makes of text. */
function textRules(scalars: Union): Partial<Accept> {
  const [stdinAs] = scalars.flatMap((shape) => (shape.kind === 'string' && shape.stdinAs) || []);
  const guesses = scalars.some((shape) => shape.kind === 'any' && shape.guesses);
  return { ...(stdinAs && { stdinAs }), ...(guesses && { guesses }) };
}

export function wordType(scalars: Union): WordType {
  if (scalars.some(({ kind }) => kind === 'derived')) return derivedWordType(scalars, wordType);
  const kinds = new Set<string>(scalars.map(({ kind }) => kind));
  if (kinds.has('untyped')) kinds.add('number').add('string');
  if (kinds.has('any')) kinds.add('string');
  const choices = new Map<Literal, string>();
  const bigints = new Set<string>();
  for (const shape of scalars) {
    if (shape.kind !== 'literal') continue;
    if (typeof shape.value === 'bigint') bigints.add(String(shape.value));
    else if (!choices.has(shape.value)) choices.set(shape.value, shape.name ?? '');
  }
  if (kinds.has('boolean') || (choices.has(true) && choices.has(false))) {
    kinds.add('boolean');
    choices.delete(true);
    choices.delete(false);
  }

  const exact = kinds.has('string') && { exact: true as const };
  const accepts: Accept[] = [];
  const names = [...choices.values()];
  if (choices.size) {
    accepts.push({
      kind: 'choice',
      values: [...choices.keys()],
      ...(names.some(Boolean) && { names }),
      ...exact,
    });
  }
  if (bigints.size) accepts.push({ kind: 'bigint', values: [...bigints], ...exact });
  const listed = choiceWords({ accepts, expected: '' }).map(showValue);
  const expected = listed.length
    ? [`${listed.length > 1 ? 'one of ' : ''}${listed.join(', ')}`]
    : [];
  for (const [kind, text] of EXPECTED.filter(([each]) => kinds.has(each))) {
    accepts.push({ kind, ...exact });
    expected.push(text);
  }
  for (const shape of scalars) {
    if (shape.kind !== 'template') continue;
    const { parts, others = [] } = shape;
    accepts.push(templateAccept(parts, others));
    const forms = [parts, ...others].map((each) => showValue(templateText(each)));
    expected.push(`text of the form ${forms.join(' and ')}`);
  }
  if (exact) {
    accepts.push({ kind: 'string', ...(kinds.has('any') && { any: true }), ...textRules(scalars) });
    expected.push('text');
  }
  return { accepts, expected: [...new Set(expected)].join(', or ') };
}
