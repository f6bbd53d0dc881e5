// Questions that tags and defaults ask of a value that may be JSON.
import type { JsonType, Kind, Value } from '@zeroarg/runtime';
import { acceptsKind } from './word-type.js';

export function isJsonOnly({ words }: Value): boolean {
  return words.every(({ accepts }) => accepts.every(({ kind }) => kind === 'json'));
}

export function isJsonCollection({ words }: Value): boolean {
  return !!words[0]?.json?.[0]?.forms?.some((form) => 'item' in form);
}

/** Whether a word, or an item of a JSON collection, may be of one of these kinds. */
export function holds({ words }: Value, ...kinds: Kind[]): boolean {
  const inJson = (types: JsonType[]): boolean => {
    const reached = new Set([0]);
    for (const index of reached) {
      const { scalar, forms = [] } = types[index] ?? {};
      if (scalar && acceptsKind(scalar, ...kinds)) return true;
      for (const form of forms) {
        if ('item' in form) reached.add(form.item ?? 0);
        if ('places' in form) for (const place of form.places ?? []) reached.add(place);
      }
    }
    return false;
  };
  return words.some((type) => acceptsKind(type, ...kinds) || inJson(type.json ?? []));
}
