// Turns a default, from the code or from a tag, into the words that give it.
import { isDeepStrictEqual } from 'node:util';
import { takesJson, type Value } from '@zeroarg/runtime';
import {
  constantValue,
  type Field,
  type Initializer,
  type DiagnosticMessage,
  type TagCode,
} from '../../signature/signature.js';
import { isJsonOnly } from '../values/queries.js';
import { oneLine, showValue } from '../support/plain-text.js';
import { readingOf, type Uses, usesOfJson, usesOfWord } from './validate-default.js';

export interface Default {
  /** The words that give it, where there are any. */
  uses?: Uses;
  /** For help. */
  shown?: string;
  /** Code works it out, so nothing may stand in for it. */
  isComputed?: boolean;
  warning?: DiagnosticMessage;
}

function unlimited(value: Value): Value {
  return { ...value, limits: undefined };
}

/** @param converts Text may become a date, and a list a set, as when a person types them */
export function usesOfConstant(
  code: Initializer,
  value: Value,
  converts = false,
): Uses | undefined {
  const constant = constantValue(code)?.value;
  if (constant === undefined || constant === null) return undefined;
  const json = (): string =>
    JSON.stringify(constant, (_, part: unknown) =>
      typeof part === 'bigint' ? String(part) : part,
    );
  const isMany = typeof constant === 'object';
  if (isMany && !value.collect && !value.tuple && !takesJson(value)) return undefined;
  const uses = isMany || isJsonOnly(value) ? usesOfJson(json(), value) : [[String(constant)]];
  const read = uses && readingOf(uses, unlimited(value));
  // `'5'` has no word where `string | number` would read it as 5.
  const isSame = [constant, [constant]].some((each) => isDeepStrictEqual(read, each));
  return isSame || (converts && /^(object|string)$/.test(typeof read)) ? uses : undefined;
}

/** An enum of numbers goes by its members' names. */
export function shownCode(code: Initializer, { words }: Value): string {
  const constant = code.kind === 'scalar' ? code.value : undefined;
  const names = (words[0]?.accepts ?? []).map(({ values = [], names: all }) =>
    typeof constant === 'number' ? all?.[values.indexOf(constant)] : undefined,
  );
  return names.find(Boolean) ?? code.text;
}

function unquoted(text: string): string | undefined {
  if (!/^(['"])(?:(?!\1)[^\\\n]|\\.)*\1$/.test(text)) return undefined;
  const escapes: Record<string, string | undefined> = { n: '\n', t: '\t', r: '\r' };
  return text.slice(1, -1).replace(/\\(['"\\ntr])/g, (_, char: string) => escapes[char] ?? char);
}

/** The text as a person would type it. Nothing where that is no valid value. */
function usesOfText(text: string, value: Value): Uses | undefined {
  let uses: Uses | undefined;
  if ((value.collect || value.tuple || takesJson(value)) && /^[[{]/.test(text)) {
    const json = text.replace(/"(?:[^"\\]|\\.)*"|'([^']*)'/g, (whole, single?: string) =>
      single === undefined ? whole : JSON.stringify(single),
    );
    uses = usesOfJson(json, value);
  } else {
    const member = /^\w+\.(\w+)$/.exec(text)?.[1];
    const isEnumMember =
      member && value.words[0]?.accepts.some(({ names }) => names?.includes(member));
    uses = value.tuple
      ? [text.split(/\s+/)]
      : usesOfWord(isEnumMember ? member : (unquoted(text) ?? text), value);
  }
  return uses && readingOf(uses, unlimited(value)) !== undefined ? uses : undefined;
}

/** The type takes this text only because it takes any text. */
function isMereText(text: string, value: Value): boolean {
  const words = value.words.map((type) => ({
    ...type,
    accepts: type.accepts.filter(({ kind }) => kind !== 'string'),
  }));
  return !/^[[{]/.test(text) && !value.keyType && !usesOfText(text, { ...value, words });
}

/** `@default process.cwd()` tells what the code does; nobody means it as the text. */
const LOOKS_COMPUTED = /^(new )?[\w$.]+\(.*\)$|^process\./;
/** `1-10`, `80/443` and `0 | 1` list values, and are no arithmetic. */
const LOOKS_LIKE_CHOICES = /\d[-/]\d|\|/;

function fromCode({ form, value: code }: TagCode, text: string, value: Value): Default {
  const uses = usesOfConstant(code, value, form !== 'expression' || code.kind !== 'scalar');
  return uses ? { uses, shown: shownCode(code, value) } : { shown: text, isComputed: true };
}

/** What the field's `@default` says. */
export function taggedDefault(field: Field, value: Value): Default {
  const tag = field.doc.tags.findLast(({ name }) => name === 'default');
  const written = tag?.text.trim() ?? '';
  const bare = written.replace(/^(`+)(?:\w*\n)?([^`]*)\1$/, '$2').trim();
  const link = /^\{@link(?:code|plain)?\s+([^\s|}]+)[^}]*\}$/.exec(bare)?.[1];
  const text = link ?? bare;
  if (/^(undefined|null|)$/.test(text)) return {};
  const quoted = unquoted(text);
  const shown = quoted === undefined ? oneLine(text) : showValue(quoted);
  const isComputed = !!link || LOOKS_COMPUTED.test(text);
  const asText = isComputed || text.includes('\n') ? undefined : usesOfText(text, value);
  if (quoted !== undefined) return { uses: asText, shown };

  const code = tag?.readCode?.(text);
  const coded = code && fromCode(code, shown, value);
  const isWord = /^[a-z]+$/.test(text);
  if (field.classic && code?.form === 'expression' && coded?.uses) return coded;
  if (asText && (!isMereText(text, value) || (field.classic && isWord && !coded?.uses)))
    return { uses: asText, shown };
  if (code?.form === 'name' && coded) return coded;
  const isProse = /\s/.test(text) && !value.tuple;
  // Without spaces, `src/index` and `utf-8` are text before they are code.
  const mayBeCode = !asText || isProse || /[`'"]/.test(text);
  if (code?.form === 'expression' && coded && mayBeCode && !LOOKS_LIKE_CHOICES.test(text)) {
    if (coded.uses || !asText || /[(`'"]/.test(text)) return coded;
  }
  if (coded?.uses && code?.form === 'namesake') return coded;
  if (!asText || (isProse && bare !== written)) return { shown, isComputed };

  const mayBeName = code?.form === 'namesake' || /^[A-Z]+(_[A-Z\d]+)+$/.test(text);
  const isDoubtful = (isProse || mayBeName) && !field.classic;
  return {
    uses: asText,
    shown,
    warning: isDoubtful ? suppliedAsText(field, text, isProse) : undefined,
  };
}

function suppliedAsText({ name }: Field, text: string, isProse: boolean): DiagnosticMessage {
  return {
    message: `'${name}' gets the text '${text}' as its default, which reads like ${isProse ? 'a description' : 'a name in the code'}`,
    fix: isProse
      ? 'quote it to supply it, or put it in backticks to show it'
      : 'quote it to supply it, or name a constant that is in scope here',
  };
}
