// A param's text in help, worked out here so that the runtime only lays it out.
import { choiceWords, type Param, type WordType } from '@zeroarg/runtime';
import { kebabCase } from '../support/names.js';
import { oneLine, showValue } from '../support/plain-text.js';
import { tagNotes } from '../tags/apply.js';
import { switchesOf } from '../values/plan-value.js';
import { acceptsKind } from '../values/word-type.js';

function typeName(type: WordType, param: Param): string {
  const own = kebabCase(param.key.split('.').at(-1) ?? '');
  const names = type.accepts.flatMap(({ kind, values, parser }) => {
    if (values)
      return acceptsKind(type, 'string') || values.every((value) => typeof value === 'boolean')
        ? []
        : own;
    if (kind === 'boolean' && param.flag) return [];
    if (kind === 'bigint' || (kind === 'number' && param.limits?.integer)) return 'integer';
    if (kind === 'template') return own;
    const parsed = parser && kebabCase(parser.split('.').at(-1) ?? '');
    return kind === 'string' ? (param.path ?? parsed ?? kind) : kind;
  });
  return [...new Set(names)].join('|') || own;
}

/** What follows an option's name: ` <number>`. */
export function placeholder(param: Param): string {
  const { count, greedy, flag, collect, keyType, placeholders } = param;
  if (count || switchesOf(param).only) return greedy ? ' [true|false]' : '';
  const names = param.words.map((type, index) =>
    placeholders
      ? (placeholders[index] ?? placeholders[0])
      : (keyType ? 'key=' : '') + typeName(type, param),
  );
  const words =
    names.map((name) => `<${name}>`).join(' ') +
    (collect && (greedy || param.name === '--') ? '...' : '');
  if (!flag) return ` ${words}`;
  return greedy ? ` [${words}]` : `[=${words}]`;
}

/** A plain flag that starts off needs no second spelling in help. */
function showsNegation(param: Param, shownDefault: string | undefined): boolean {
  const { on, off } = switchesOf(param);
  const mayStartOn = !!param.env || (shownDefault !== undefined && shownDefault !== 'false');
  const isMentioned = param.negations?.some((name) => param.about?.includes(name));
  return off && (!on || mayStartOn || !!param.required || !!isMentioned);
}

/** @param ownNegations Those from `@negation`, which stand in place of `--no-x` */
export function optionLabel(
  param: Param,
  shownNames: string[],
  ownNegations: string[],
  shownDefault: string | undefined,
): string {
  const { on, only } = switchesOf(param);
  const isShort = (name: string): boolean => !name.startsWith('--');
  const names = [...shownNames.filter(isShort), ...shownNames.filter((name) => !isShort(name))];
  const label = only && !on ? [] : [names.join(', ') + placeholder(param)];
  const derived = showsNegation(param, shownDefault) ? (param.negations?.slice(0, 1) ?? []) : [];
  return [...label, ...(ownNegations.length ? ownNegations : derived)].join(', ') || param.name;
}

export function positionalLabel({
  name,
  required,
  collect,
  words,
  tuple,
  placeholders = [],
}: Param): string {
  const [bare = name.slice(1, -1), second] = placeholders;
  const names = second
    ? placeholders
    : words.map((_, index) => (tuple ? `${bare}${index + 1}` : bare));
  const one = names.join(required ? '> <' : ' ');
  return (required ? `<${one}>` : `[${one}]`) + (collect ? '...' : '');
}

function typeNotes(param: Param): string[] {
  const types = [...(param.alone ? [param.alone] : []), ...param.words];
  const notes = types.flatMap((type) => {
    const choices = choiceWords(type).filter(
      (word) => !(param.spellings && /^(true|false)$/.test(word)),
    );
    const title = acceptsKind(type, 'string') ? 'such as' : 'choices';
    return [
      ...(choices.length ? [`${title}: ${choices.map(showValue).join(', ')}`] : []),
      ...(type.expected.match(/(?<=text of the )form .*?(?=, or |$)/g) ?? []).map((form) =>
        form.replace(' ', ': '),
      ),
    ];
  });
  if (param.spellings) return notes;
  const named = param.words.filter((type) =>
    type.accepts.some(({ kind, values }) => !values && kind !== 'template'),
  );
  const names = named
    .map((type) => (param.keyType ? 'key=' : '') + typeName(type, param))
    .join(' ');
  return names && names !== 'string' && `<${names}>` !== param.name ? [names, ...notes] : notes;
}

export function deprecationNotes({ deprecated }: Pick<Param, 'deprecated'>): string[] {
  return deprecated === undefined ? [] : [`deprecated${deprecated && `: ${deprecated}`}`];
}

export function notesOf(param: Param, shownDefault: string | undefined): string[] {
  const { minimum, maximum, pattern, minItems, maxItems } = param.limits ?? {};
  const obvious =
    /^(\[\]|undefined|null)$/.test(shownDefault ?? '') || (shownDefault === 'false' && param.flag);
  const facts: [string, string | number | undefined][] = [
    ['min', minimum],
    ['max', maximum],
    ['pattern', pattern && oneLine(pattern)],
    ['min items', minItems === 1 && param.required ? undefined : minItems],
    ['max items', maxItems],
    ['default', param.secret || obvious ? undefined : shownDefault],
  ];
  return [
    ...typeNotes(param),
    ...(param.spellings && param.name !== '--' && (param.collect || param.count)
      ? ['repeatable']
      : []),
    ...tagNotes(param),
    ...facts
      .filter(([, value]) => value !== undefined)
      .map(([title, value]) => `${title}: ${value}`),
    ...(param.spellings && param.required ? ['required'] : []),
    ...(param.env ? [`env: ${param.env.join(', ')}`] : []),
    ...deprecationNotes(param),
  ];
}
