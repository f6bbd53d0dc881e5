// What a value is when it is omitted.
import type { Value } from '@zeroarg/runtime';
import { constantValue, type Field, type Initializer } from '../../signature/signature.js';
import { type Default, shownCode, taggedDefault, usesOfConstant } from './default-words.js';
import { hasParser, readyDefault } from '../values/derived.js';
import type { Draft } from '../planning/param-plan.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import { refusalOf } from './validate-default.js';
import { switchesOf } from '../values/plan-value.js';

export function isNull(code: Initializer | undefined): boolean {
  return code?.kind === 'scalar' && code.value === null;
}

/** The default that must be supplied, unless the function would work out the same by itself. */
export function fallbackOf({ parentDefault, initializer }: Field): Initializer | undefined {
  const isRepeated =
    parentDefault && !constantValue(parentDefault) && parentDefault.text === initializer?.text;
  return isRepeated ? undefined : parentDefault;
}

/** The default that the function gets. A tag may describe one that only the code can work out. */
function defaultOf(field: Field, value: Value): Default {
  const parentDefault = fallbackOf(field);
  const code = parentDefault ?? field.initializer;
  if (!code || (code.kind === 'scalar' && code.value === undefined))
    return taggedDefault(field, value);
  const uses = hasParser(value) ? undefined : usesOfConstant(code, value);
  if (parentDefault && !uses && !isNull(code) && !readyDefault(code, value)) return {};
  const isPlain = constantValue(code) && !isNull(code);
  const described = isPlain ? undefined : taggedDefault(field, value).shown;
  const formula = !parentDefault && code.kind === 'scalar' ? code.formula : undefined;
  return { uses, shown: described ?? formula ?? shownCode(code, value) };
}

/** The default as help shows it. */
export function shownDefault(field: Field, value: Value): string | undefined {
  return defaultOf(field, value).shown;
}

/** What a required value is taken to be when nothing is said of it. */
function standIn(value: Value, isOption: boolean): Value['default'] {
  const { on, off, only } = switchesOf(value);
  if (isOption && off && (on || only)) return [['false']];
  const empty = value.count ? [['0']] : value.collect && [];
  return empty && !refusalOf(empty, value) ? empty : undefined;
}

export function withOmission(
  value: Value,
  { field, type, optional }: Draft,
  isOption: boolean,
  findings: DiagnosticCollector,
): Value {
  const { uses, isComputed, warning } = defaultOf(field, value);
  const beyondLimits = uses && refusalOf(uses, value);
  if (beyondLimits) {
    findings.tagError(
      field,
      ['default', ...Object.keys(value.limits ?? {})],
      `the default of '${field.name}' is outside its own limits: ${beyondLimits}`,
      'change the default or the limit',
    );
  }

  const nullable = type.some(({ kind }) => kind === 'null');
  const result: Value = { ...value, ...(nullable && { null: 'allowed' }) };
  const parentDefault = fallbackOf(field);
  if (parentDefault) {
    if (uses) return { ...result, default: uses };
    const ready = readyDefault(parentDefault, value);
    if (ready) return { ...result, default: [], ready };
    if (nullable && isNull(parentDefault)) return { ...result, null: 'default' };
    // The code has a default that cannot be supplied, and `false` or `[]` would contradict it.
    const mayBeAbsent = field.optional || type.some(({ kind }) => kind === 'undefined');
    return mayBeAbsent ? result : { ...result, required: true };
  }

  const empty = optional || nullable ? undefined : standIn(value, isOption);
  const hasOwn = field.initializer && field.initializer.text !== 'undefined';
  // A library applies its own defaults, but cannot where it is given a stand-in.
  if (uses && !hasOwn && (!field.library || empty) && !(field.library && beyondLimits)) {
    if (warning && !field.library) findings.warn(field.span, warning.message, warning.fix);
    return { ...result, default: uses };
  }
  if (optional) return result;
  if (nullable) return { ...result, null: 'default' };
  return empty && !isComputed ? { ...result, default: empty } : { ...result, required: true };
}
