// What a value is when it is omitted.
import type { Value } from '@zeroarg/runtime';
import type { Field, Initializer } from '../signature.js';
import type { Draft } from './draft.js';
import type { Findings } from './findings.js';
import { oneLine, showValue } from './plain-text.js';
import { tagText } from './tags.js';
import { refusalOf, type Uses, usesOfJson, usesOfWord } from './trial.js';
import { switchesOf } from './value.js';

/** The `@default` tag's text, without a code span around it. */
function defaultTag({ doc }: Field): string | undefined {
  const text = tagText(doc, 'default')
    ?.replace(/^(`+)(?:\w*\n)?([^`]*)\1$/, '$2')
    .trim();
  return text && !/^(undefined|null)$/.test(text) ? text : undefined;
}

function unquoted(text: string): string | undefined {
  if (!/^(['"])(?:(?!\1)[^\\\n]|\\.)*\1$/.test(text)) return undefined;
  const escapes: Record<string, string | undefined> = { n: '\n', t: '\t', r: '\r' };
  return text.slice(1, -1).replace(/\\(['"\\ntr])/g, (_, char: string) => escapes[char] ?? char);
}

function usesOf(text: string, value: Value): Uses | undefined {
  if ((value.collect || value.tuple) && /^[[{]/.test(text)) {
    const json = text.replace(/"(?:[^"\\]|\\.)*"|'([^']*)'/g, (whole, single?: string) =>
      single === undefined ? whole : JSON.stringify(single),
    );
    return usesOfJson(json, value);
  }
  // `@default process.cwd()` tells what the code does; nobody means it as the text.
  if (/\n|^(new )?[\w$.]+\(.*\)$|^process\./.test(text)) return undefined;
  const member = /^\w+\.(\w+)$/.exec(text)?.[1];
  const isEnumMember =
    member && value.words[0]?.accepts.some(({ names }) => names?.includes(member));
  if (value.tuple) return [text.split(/\s+/)];
  return usesOfWord(isEnumMember ? member : (unquoted(text) ?? text), value);
}

function usesOfCode(code: Initializer | undefined, value: Value): Uses | undefined {
  if (code?.constant !== undefined) return [[String(code.constant)]];
  return code && (value.collect || value.tuple) && /^[[{]/.test(code.text)
    ? usesOf(code.text, value)
    : undefined;
}

/** The default as help shows it. */
export function shownDefault(field: Field): string | undefined {
  const text = defaultTag(field);
  if (text === undefined) return (field.initializer ?? field.fallback)?.text;
  const word = unquoted(text);
  return word === undefined ? oneLine(text) : showValue(word);
}

export function withOmission(
  value: Value,
  { field, type, optional }: Draft,
  isOption: boolean,
  findings: Findings,
): Value {
  const { initializer, fallback } = field;
  const text = field.library || initializer || fallback ? undefined : defaultTag(field);
  const stated =
    text === undefined ? usesOfCode(initializer ?? fallback, value) : usesOf(text, value);
  const isValid = stated && !refusalOf(stated, { ...value, limits: undefined });
  const beyondLimits = isValid && refusalOf(stated, value);
  if (beyondLimits) {
    findings.tagError(
      field,
      `the default of '${field.name}' is outside its own limits: ${beyondLimits}`,
      'change the default or the limit',
    );
  }

  const nullable = type.some(({ kind }) => kind === 'null');
  const result: Value = { ...value, ...(nullable && { null: 'allowed' }) };
  const { on, off, only } = switchesOf(value);
  if (isValid && !initializer) return { ...result, default: stated };
  if (optional) return result;
  // The code has a default that we cannot compute, and `false` or `[]` would contradict it.
  if (fallback && fallback.text !== 'null') return { ...result, required: true };
  if (nullable) return { ...result, null: 'default' };
  if (isOption && off && (on || only)) return { ...result, default: [['false']] };
  const empty = value.count ? [['0']] : value.collect && [];
  return empty && !refusalOf(empty, value)
    ? { ...result, default: empty }
    : { ...result, required: true };
}
