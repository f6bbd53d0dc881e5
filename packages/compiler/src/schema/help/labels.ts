// Writes a param's label, which is the left column of help: `-p, --port <number>` or `[files]...`.
import { readsBooleanFirst } from '@zeroarg/runtime';
import { displayName, isOption } from '../model/param-name.js';
import type { ParamSpec } from '../model/param.js';
import { getBooleanSupport } from '../values/queries.js';
import { chooseTypeName } from '../values/type-name.js';

export function renderLabel(param: ParamSpec): string {
  return isOption(param) ? renderOptionLabel(param) : renderPositionalLabel(param);
}

/** Writes what follows an option's name, such as ` <number>` or `[=<level>]`. */
export function renderPlaceholder(option: ParamSpec): string {
  const { kind, count, greedy, flag, collect, placeholders } = option;
  if (count || getBooleanSupport(option).isOnlyBoolean) return greedy ? ' [true|false]' : '';
  if (flag && !placeholders && option.words.some(readsBooleanFirst)) return ' [true|false]';
  const names = option.words.map((type, index) =>
    placeholders ? (placeholders[index] ?? placeholders[0]) : chooseTypeName(type, option),
  );
  const takesManyWords = collect && (greedy || kind === 'after-dashes');
  const words = names.map((name) => `<${name}>`).join(' ') + (takesManyWords ? '...' : '');
  if (!flag) return ` ${words}`;
  return greedy ? ` [${words}]` : `[=${words}]`;
}

/** Names each word of a positional. A tuple `point` has the words `point1` and `point2`. */
export function namePositionalWords(positional: ParamSpec): string[] {
  const { mainName, words, tuple, placeholders = [] } = positional;
  if (placeholders.length > 1) return placeholders;
  const name = placeholders[0] ?? mainName;
  return words.map((_, index) => (tuple ? `${name}${index + 1}` : name));
}

function renderOptionLabel(option: ParamSpec): string {
  if (!option.listed) return '';
  const { spellings, negations } = option.listed;
  const positive = spellings.length ? [spellings.join(', ') + renderPlaceholder(option)] : [];
  return [...positive, ...negations].join(', ') || displayName(option);
}

function renderPositionalLabel(positional: ParamSpec): string {
  if (positional.keyword) return positional.keyword;
  const names = namePositionalWords(positional);
  const words = positional.required
    ? names.map((name) => `<${name}>`).join(' ')
    : `[${names.join(' ')}]`;
  return positional.collect ? `${words}...` : words;
}
