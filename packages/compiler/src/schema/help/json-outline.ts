// Outlines the type of a JSON value on one line, like `{"name": string, "tags"?: [string, ...]}`.
import type { Accept, JsonForm, JsonType } from '@zeroarg/runtime';
import { KINDS } from '../values/kinds.js';

const MAX_LENGTH = 120;
const MAX_DEPTH = 3;

/** Shows as many levels of objects as fit. */
export function renderJsonOutline(types: JsonType[]): string {
  let text = outlineType(types, 0, 1, []);
  if (text.length > MAX_LENGTH) return `${text.slice(0, MAX_LENGTH).trimEnd()}...`;
  for (let depth = 2; depth <= MAX_DEPTH; depth++) {
    const deeper = outlineType(types, 0, depth, []);
    if (deeper.length <= MAX_LENGTH) text = deeper;
  }
  return text;
}

/**
 * @param depth How many more levels of objects to show. Arrays do not count as levels
 * @param enclosing The indexes of the types around this type, where a recursive outline stops
 */
function outlineType(types: JsonType[], index: number, depth: number, enclosing: number[]): string {
  const { scalar, forms = [], null: isNullable } = types[index] ?? {};
  const isRecursive = enclosing.includes(index);
  const item = (type: number): string => outlineType(types, type, depth, [...enclosing, index]);
  const member = (type: number): string =>
    outlineType(types, type, depth - 1, [...enclosing, index]);
  const outlineForm = (form: JsonForm): string => {
    switch (form.kind) {
      case 'array':
      case 'set': {
        if (isRecursive) return '[...]';
        const rest = form.item === undefined ? [] : [item(form.item), '...'];
        return `[${[...(form.places ?? []).map(item), ...rest].join(', ')}]`;
      }
      case 'object':
      case 'map': {
        if (isRecursive || !depth) return '{...}';
        const entries = (form.properties ?? []).map(
          ({ key, type, required }) =>
            `${JSON.stringify(key)}${required ? '' : '?'}: ${member(type)}`,
        );
        if (form.item !== undefined) entries.push(`<key>: ${member(form.item)}`);
        return `{${entries.join(', ')}}`;
      }
      case 'any-object':
        return '{...}';
    }
  };
  const alternatives = [
    ...(scalar?.accepts ?? []).flatMap(outlineScalar),
    ...forms.map(outlineForm),
    ...(isNullable ? ['null'] : []),
  ];
  return [...new Set(alternatives)].join(' | ');
}

function outlineScalar({ kind, values, any }: Accept): string[] {
  return values?.map((value) => JSON.stringify(value)) ?? [any ? 'any' : KINDS[kind].jsonName];
}
