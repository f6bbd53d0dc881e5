// Turns a default in the code into the form in which the schema supplies it. That is normally the
// words that a user would type, as `Uses`: one list of words for each use of the option.
import { isDeepStrictEqual } from 'node:util';
import { takesJson, type Value } from '@zeroarg/runtime';
import {
  constantValue,
  type DiagnosticMessage,
  type Field,
  type Initializer,
} from '../../signature/signature.js';
import { hasParser, isJsonOnly, isSingle } from '../values/queries.js';
import type { ShownDefault } from './shown-default.js';
import { readingOf, type Uses, usesOfJson } from './validate-default.js';

export interface ResolvedDefault {
  /** The words that give the default. Absent if no words do. */
  uses?: Uses;
  shown?: ShownDefault;
  /** The code computes the default, so an implicit `false` or `[]` must not replace it. */
  isComputed?: boolean;
  warning?: DiagnosticMessage;
}

export function isNull(code: Initializer | undefined): boolean {
  return code?.kind === 'scalar' && code.value === null;
}

export function isUndefined(code: Initializer): boolean {
  return code.kind === 'scalar' && code.value === undefined;
}

/**
 * Returns the `parentDefault` that zeroarg has to supply. In `({ dir = cwd() } = { dir: cwd() })`
 * there is none, because the function evaluates the same expression by itself.
 */
export function getSuppliedDefault({ parentDefault, initializer }: Field): Initializer | undefined {
  if (!parentDefault || constantValue(parentDefault)) return parentDefault;
  return parentDefault.text === initializer?.text ? undefined : parentDefault;
}

export function takesStructuredData(value: Value): boolean {
  return !isSingle(value) || takesJson(value);
}

/** Converts words as the runtime would. A default outside the limits gets its own error later. */
export function readIgnoringLimits(uses: Uses, value: Value): unknown {
  return readingOf(uses, { ...value, limits: undefined });
}

/**
 * Returns the words that give a constant default, if any do.
 * @param allowsConversion Text may become a date and a list a set, as when a user types them
 */
export function findWordsForConstant(
  code: Initializer,
  value: Value,
  allowsConversion = false,
): Uses | undefined {
  const constant = constantValue(code)?.value;
  if (constant === undefined || constant === null) return undefined;
  const isStructured = typeof constant === 'object';
  if (isStructured && !takesStructuredData(value)) return undefined;
  const uses =
    isStructured || isJsonOnly(value)
      ? usesOfJson(stringify(constant, String), value)
      : [[String(constant)]];
  const read = uses && readIgnoringLimits(uses, value);
  // The words must give the same value back. For `string | number`, the text '5' would become 5.
  const isSame = isDeepStrictEqual(read, constant) || isDeepStrictEqual(read, [constant]);
  const isConverted = allowsConversion && (typeof read === 'object' || typeof read === 'string');
  return isSame || isConverted ? uses : undefined;
}

/**
 * For a value that has a parser, a default in the code is already a result of parsing. It is
 * stored as JSON, in `Value.ready`, so that it bypasses the parser.
 */
export function serializeParsedDefault(code: Initializer, value: Value): string | undefined {
  const constant = hasParser(value) ? constantValue(code)?.value : undefined;
  if (constant === undefined || constant === null) return undefined;
  const json = stringify(constant, () => null);
  return isDeepStrictEqual(JSON.parse(json), constant) ? json : undefined;
}

function stringify(constant: unknown, replaceBigint: (bigint: bigint) => string | null): string {
  return JSON.stringify(constant, (_, part: unknown) =>
    typeof part === 'bigint' ? replaceBigint(part) : part,
  );
}
