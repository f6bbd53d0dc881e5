// Reads a `@default` tag. Its text may be a word to supply, code to evaluate, or only a
// description.
import type { Value } from '@zeroarg/runtime';
import type { DiagnosticMessage, Field, TagCode } from '../../signature/signature.js';
import { oneLine, showValue } from '../support/plain-text.js';
import { findLastTag } from '../tags/query.js';
import { getBooleanSupport } from '../values/queries.js';
import {
  findWordsForConstant,
  readIgnoringLimits,
  type ResolvedDefault,
  takesStructuredData,
} from './default-words.js';
import { showCode, type ShownDefault, showWord } from './shown-default.js';
import { type Uses, usesOfJson, usesOfWord } from './validate-default.js';

const IN_BACKTICKS = /^(`+)(?:\w*\n)?([^`]*)\1$/;
const LINK = /^\{@link(?:code|plain)?\s+([^\s|}]+)[^}]*\}$/;
const NO_DEFAULT = /^(undefined|null|)$/;
const STRING_LITERAL = /^(['"])(?:(?!\1)[^\\\n]|\\.)*\1$/;
const STARTS_LIKE_JSON = /^[[{]/;
/** `@default process.cwd()` describes what the code does. Nobody means it as text. */
const LOOKS_COMPUTED = /^(new )?[\w$.]+\(.*\)$|^process\./;
/** `1-10`, `80/443` and `0 | 1` list values, and are not arithmetic. */
const LOOKS_LIKE_CHOICES = /\d[-/]\d|\|/;
const LOOKS_LIKE_CONSTANT_NAME = /^[A-Z]+(_[A-Z\d]+)+$/;
const ESCAPES: Record<string, string | undefined> = { n: '\n', t: '\t', r: '\r' };

export function readDefaultTag(field: Field, value: Value): ResolvedDefault {
  const tag = findLastTag(field.doc, 'default');
  const written = tag?.text.trim() ?? '';
  const bare = written.replace(IN_BACKTICKS, '$2').trim();
  const link = LINK.exec(bare)?.[1];
  const text = link ?? bare;
  if (NO_DEFAULT.test(text)) return {};
  const isComputed = !!link || LOOKS_COMPUTED.test(text);
  const asText = isComputed || text.includes('\n') ? undefined : findWordsForText(text, value);
  const quoted = unquote(text);
  if (quoted !== undefined) {
    // `'null'` is text for a string, but `'false'` for a flag and `'[]'` for a list are not.
    const isText = !!asText && !takesStructuredData(value) && !getBooleanSupport(value).allowsFalse;
    const word = showValue(quoted);
    return { uses: asText, shown: isText ? { text: word } : showWord(quoted, word) };
  }

  const shown = showWord(oneLine(text));
  const code = tag?.readCode?.(text);
  const asCode = code && resolveCode(code, shown, value);
  const isProse = /\s/.test(text) && !value.tuple;
  if (field.classic && code?.form === 'expression' && asCode?.uses) return asCode;
  // Text that the type gives a meaning, such as a number or a choice, comes before code.
  const isClassicWord = field.classic && /^[a-z]+$/.test(text) && !asCode?.uses;
  if (asText && (!isOnlyValidAsString(text, value) || isClassicWord))
    return { uses: asText, shown };
  if (code && asCode && isMeantAsCode(text, code, { asCode: asCode.uses, asText, isProse }))
    return asCode;
  const isInBackticks = bare !== written;
  if (!asText || (isProse && isInBackticks)) return { shown, isComputed };

  const mayBeName = code?.form === 'namesake' || LOOKS_LIKE_CONSTANT_NAME.test(text);
  const isSuspicious = (isProse || mayBeName) && !field.classic;
  const warning = isSuspicious ? describeSuspiciousText(field, text, isProse) : undefined;
  return { uses: asText, shown, warning };
}

/** The words that each way to read the tag would supply. */
interface Readings {
  asCode: Uses | undefined;
  asText: Uses | undefined;
  isProse: boolean;
}

function isMeantAsCode(text: string, { form }: TagCode, readings: Readings): boolean {
  const { asCode, asText, isProse } = readings;
  if (form === 'name') return true;
  if (form === 'namesake') return !!asCode;
  if (LOOKS_LIKE_CHOICES.test(text)) return false;
  if (!asText || /[`'"]/.test(text)) return true;
  // Without spaces, `src/index` and `utf-8` are text, although they parse as code.
  return isProse && (!!asCode || text.includes('('));
}

function resolveCode(code: TagCode, written: ShownDefault, value: Value): ResolvedDefault {
  const allowsConversion = code.form !== 'expression' || code.value.kind !== 'scalar';
  const uses = findWordsForConstant(code.value, value, allowsConversion);
  return uses ? { uses, shown: showCode(code.value, value) } : { shown: written, isComputed: true };
}

/** Returns the contents of a string literal, or `undefined` for any other text. */
function unquote(text: string): string | undefined {
  if (!STRING_LITERAL.test(text)) return undefined;
  return text.slice(1, -1).replace(/\\(['"\\ntr])/g, (_, char: string) => ESCAPES[char] ?? char);
}

/** Reads the text as if a user had typed it. Returns `undefined` if that is not a valid value. */
function findWordsForText(text: string, value: Value): Uses | undefined {
  const uses = splitText(text, value);
  return uses && readIgnoringLimits(uses, value) !== undefined ? uses : undefined;
}

function splitText(text: string, value: Value): Uses | undefined {
  if (takesStructuredData(value) && STARTS_LIKE_JSON.test(text))
    return usesOfJson(withDoubleQuotes(text), value);
  if (value.tuple) return [text.split(/\s+/)];
  // `Level.Debug` is typed as `Debug`.
  const member = /^\w+\.(\w+)$/.exec(text)?.[1];
  const isEnumMember =
    member && value.words[0]?.accepts.some(({ names }) => names?.includes(member));
  return usesOfWord(isEnumMember ? member : (unquote(text) ?? text), value);
}

/** Turns `['a']` into `["a"]`. */
function withDoubleQuotes(text: string): string {
  return text.replace(/"(?:[^"\\]|\\.)*"|'([^']*)'/g, (whole, singleQuoted?: string) =>
    singleQuoted === undefined ? whole : JSON.stringify(singleQuoted),
  );
}

/** Whether the type accepts this text only because it accepts any text. */
function isOnlyValidAsString(text: string, value: Value): boolean {
  if (STARTS_LIKE_JSON.test(text) || value.keyType) return false;
  const words = value.words.map((type) => ({
    ...type,
    accepts: type.accepts.filter(({ kind }) => kind !== 'string'),
  }));
  return !findWordsForText(text, { ...value, words });
}

function describeSuspiciousText(
  { name }: Field,
  text: string,
  isProse: boolean,
): DiagnosticMessage {
  return {
    message: `'${name}' gets the text '${text}' as its default, which reads like ${isProse ? 'a description' : 'a name in the code'}`,
    fix: isProse
      ? 'put it in quotes if it is the value, or in backticks if it only describes the default'
      : 'put it in quotes if it is the value, or name a constant that is in scope here',
  };
}
