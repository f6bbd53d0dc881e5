// What help says of a JSON value: its outline, as deep as fits on a line.
import type { JsonForm, JsonType, Value } from '@zeroarg/runtime';
import { acceptsKind } from '../values/word-type.js';

const MAX_LENGTH = 120;
const MAX_DEPTH = 3;

function outline(types: JsonType[], index: number, depth: number, open: number[]): string {
  const { scalar, forms = [], null: isNullable } = types[index] ?? { expected: '' };
  const inner = (each: number, cost: number): string =>
    outline(types, each, depth - cost, [...open, index]);
  const isCut = open.includes(index);
  const formText = (form: JsonForm): string => {
    switch (form.kind) {
      case 'array':
      case 'set': {
        if (isCut) return '[...]';
        const places = (form.places ?? []).map((each) => inner(each, 0));
        const rest = form.item === undefined ? [] : [inner(form.item, 0), '...'];
        return `[${[...places, ...rest].join(', ')}]`;
      }
      case 'object':
      case 'map': {
        if (isCut || !depth) return '{...}';
        const members = (form.properties ?? []).map(
          ({ key, type, required }) =>
            `${JSON.stringify(key)}${required ? '' : '?'}: ${inner(type, 1)}`,
        );
        if (form.item !== undefined) members.push(`<key>: ${inner(form.item, 1)}`);
        return `{${members.join(', ')}}`;
      }
      default:
        return '{...}';
    }
  };
  const scalars = (scalar?.accepts ?? []).flatMap(
    ({ kind, values, any }) => values?.map((each) => JSON.stringify(each)) ?? (any ? 'any' : kind),
  );
  return [...new Set([...scalars, ...forms.map(formText), ...(isNullable ? ['null'] : [])])].join(
    ' | ',
  );
}

export function jsonNotes({ words: [word], whole }: Value): string[] {
  if (whole) return ['or as JSON'];
  const all = word && acceptsKind(word, 'json') && word.json;
  if (!all) return [];
  // Help has listed the scalars that are words already.
  const [root, ...rest] = all;
  const types = root && word.accepts.length > 1 ? [{ ...root, scalar: undefined }, ...rest] : all;
  let text = outline(types, 0, 1, []);
  for (let depth = 2; depth <= MAX_DEPTH && text.length <= MAX_LENGTH; depth++) {
    const deeper = outline(types, 0, depth, []);
    if (deeper.length <= MAX_LENGTH) text = deeper;
  }
  return [
    `shape: ${text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH).trimEnd()}...` : text}`,
  ];
}
