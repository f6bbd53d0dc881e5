// The tags that limit a value or bind it to a source.
import type { Limits, Param, Value } from '@zeroarg/runtime';
import type { Doc, Field } from '../signature.js';
import type { Findings } from './findings.js';
import { oneLine, plainText } from './plain-text.js';
import { acceptsKind } from './word-type.js';

export function tagTexts({ tags }: Doc, name: string): string[] {
  return tags.filter((tag) => tag.name === name).map(({ text }) => text.trim());
}

export function tagText(doc: Doc, name: string): string | undefined {
  return tagTexts(doc, name).at(-1);
}

function firstLine(doc: Doc, name: string): string | undefined {
  return tagText(doc, name)?.split('\n')[0]?.trim();
}

/** What commands and params have in common. */
export function describedBy(doc: Doc): Pick<Param, 'about' | 'hidden' | 'deprecated'> {
  const about = plainText(doc.text);
  const deprecated = tagText(doc, 'deprecated');
  return {
    ...(about && { about }),
    ...(tagText(doc, 'hidden') !== undefined && { hidden: true }),
    ...(deprecated !== undefined && { deprecated: oneLine(plainText(deprecated)) }),
  };
}

export function misplaced(findings: Findings, field: Field, tag: string, needs: string): void {
  findings.tagError(
    field,
    `@${tag} cannot apply to '${field.name}': it needs ${needs}`,
    'remove the tag, or change the type',
  );
}

const isText = ({ words }: Value): boolean =>
  words.some((type) => acceptsKind(type, 'string', 'template'));
const isNumeric = ({ words }: Value): boolean =>
  words.some((type) => acceptsKind(type, 'number', 'bigint'));
const isSingle = ({ collect, tuple }: Value): boolean => !collect && !tuple;

/** The text of a tag, where it is there and fits the type. */
function tagReader(
  field: Field,
  findings: Findings,
): (name: string, fits: boolean, needs: string) => string | undefined {
  return (name, fits, needs) => {
    const text = firstLine(field.doc, name);
    if (text !== undefined && !fits) misplaced(findings, field, name, needs);
    return fits ? text : undefined;
  };
}

/** Adds the limits and `@count` to a value. */
export function limitedValue(
  value: Value,
  field: Field,
  isOption: boolean,
  findings: Findings,
): Value {
  const read = tagReader(field, findings);
  const limits: Limits = { ...value.limits };
  const readBound = (name: 'minimum' | 'maximum' | 'minItems' | 'maxItems'): void => {
    const counts = name.endsWith('Items');
    const text = counts
      ? read(name, !!value.collect, 'an array, a set or a record')
      : read(name, isNumeric(value), 'a number');
    if (text === undefined) return;
    const bound = Number(text.split(/\s/)[0]?.replaceAll('_', '') || NaN);
    if (counts ? Number.isInteger(bound) && bound >= 0 : Number.isFinite(bound)) {
      limits[name] = name === 'minItems' ? Math.max(bound, limits.minItems ?? 0) : bound;
    } else {
      findings.tagError(
        field,
        `@${name} needs ${counts ? 'a count' : 'a number'}, but has '${text}'`,
        `write it as in '@${name} 1'`,
      );
    }
  };
  if (read('integer', isNumeric(value), 'a number') !== undefined) limits.integer = true;
  for (const [low, high] of [
    ['minimum', 'maximum'],
    ['minItems', 'maxItems'],
  ] as const) {
    readBound(low);
    readBound(high);
    if ((limits[low] ?? -Infinity) > (limits[high] ?? Infinity)) {
      findings.tagError(
        field,
        `@${low} is above @${high} on '${field.name}'`,
        'correct one of them',
      );
      delete limits[high];
    }
  }
  const pattern = read('pattern', isText(value), 'a string')?.replace(/^\/(.+)\/$/, '$1');
  if (pattern !== undefined && isPattern(pattern)) limits.pattern = pattern;
  else if (pattern !== undefined) {
    findings.tagError(
      field,
      `@pattern needs a regular expression, but has '${pattern}'`,
      "write it as in '@pattern ^[a-z]+$'",
    );
  }
  const canCount =
    isOption && isSingle(value) && value.words.some((type) => acceptsKind(type, 'number'));
  const counts = read('count', canCount, 'an option that is a number') !== undefined;
  return {
    ...value,
    ...(Object.keys(limits).length && { limits }),
    ...(counts && { count: true }),
  };
}

function isPattern(source: string): boolean {
  try {
    return !!source && !!new RegExp(source);
  } catch {
    return false;
  }
}

/** The tags that are the same in every side of a union. */
export function sourceTags(value: Value, field: Field, findings: Findings): Partial<Param> {
  const read = tagReader(field, findings);
  const env = tagTexts(field.doc, 'env')
    .map((text) => text.split(/\s/)[0] ?? '')
    .filter((name) => {
      const isName = /^[A-Za-z_]\w*$/.test(name);
      if (!isName)
        findings.tagError(
          field,
          `@env needs a variable's name, but has '${name}'`,
          "write it as in '@env APP_PORT'",
        );
      return isName;
    });
  const [path] = (['file', 'directory'] as const).filter(
    (name) => read(name, isText(value), 'a string') !== undefined,
  );
  const config = read('config', isText(value) && isSingle(value), 'a single string') !== undefined;
  const group = firstLine(field.doc, 'group');
  if (group === '')
    findings.tagError(field, '@group needs a title', "write it as in '@group Network'");
  return {
    ...(group && { group: oneLine(group) }),
    ...(env.length && { env }),
    ...(config && { config: true, path: 'file' }),
    ...(tagText(field.doc, 'secret') !== undefined && { secret: true }),
    ...(path && { path }),
  };
}
