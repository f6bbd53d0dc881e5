// A default as help shows it.
import type { Value } from '@zeroarg/runtime';
import type { Initializer } from '../../signature/signature.js';

export interface ShownDefault {
  text: string;
  /** Set if a user would assume this default anyway, so that help need not mention it. */
  trivial?: 'empty' | 'false';
}

const TRIVIAL_WORDS = new Map<string, ShownDefault['trivial']>([
  ['undefined', 'empty'],
  ['null', 'empty'],
  ['[]', 'empty'],
  ['false', 'false'],
]);

/** @param word The default as its author wrote it, without any quotes */
export function showWord(word: string, text = word): ShownDefault {
  return { text, trivial: TRIVIAL_WORDS.get(word) };
}

/** A member of a numeric enum is shown by its name. */
export function showCode(code: Initializer, value: Value): ShownDefault {
  const { text } = code;
  if (code.kind === 'list' && !code.items.length) return { text, trivial: 'empty' };
  if (code.kind !== 'scalar') return { text };
  const enumName = typeof code.value === 'number' && findEnumName(code.value, value);
  if (enumName) return { text: enumName };
  // The string 'null' is a value like any other.
  return typeof code.value === 'string' ? { text } : showWord(String(code.value), text);
}

function findEnumName(number: number, { words }: Value): string | undefined {
  return words[0]?.accepts
    .map(({ values = [], names }) => names?.[values.indexOf(number)])
    .find(Boolean);
}
