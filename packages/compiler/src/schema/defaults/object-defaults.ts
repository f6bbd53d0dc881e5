// An object's default, as in `(o = { port: 80 })`, no longer applies once any option is given, so
// zeroarg supplies its members one by one. This file warns about the members that it cannot supply,
// and decides what the object is when none of its options is given.
import type { LayoutNode } from '@zeroarg/runtime';
import { constantValue, type Initializer } from '../../signature/signature.js';
import { formatPath, isSamePath } from '../model/obstacle.js';
import { isNullable, type ParamPlan } from '../planning/param-plan.js';
import { type DiagnosticCollector, listNames, MAX_LISTED_NAMES } from '../support/diagnostics.js';
import { findLastTag, hasTag } from '../tags/query.js';
import { hasParser } from '../values/queries.js';
import {
  findWordsForConstant,
  getSuppliedDefault,
  isNull,
  isUndefined,
  serializeParsedDefault,
} from './default-words.js';

/** A member of an object's default that the function does not get once an option is given. */
interface LostDefault {
  path: string[];
  code: Initializer;
}

/** A nested object counts as suppliable here. Its members are checked separately. */
function canSupply(code: Initializer, plan: ParamPlan): boolean {
  if (isNull(code)) return isNullable(plan);
  if (!plan.value) return code.kind === 'object';
  return hasParser(plan.value)
    ? !!serializeParsedDefault(code, plan.value)
    : !!findWordsForConstant(code, plan.value);
}

/** Whether the default of a union of objects belongs to this variant. */
export function matchesDefault(variant: ParamPlan[], { field }: ParamPlan): boolean {
  const code = field.parentDefault ?? field.initializer;
  if (code?.kind !== 'object') return false;
  const acceptsItsDefault = (member: ParamPlan): boolean => {
    const { parentDefault } = member.field;
    if (!parentDefault) return member.optional;
    return !constantValue(parentDefault) || canSupply(parentDefault, member);
  };
  const keys = variant.map((member) => member.field.name);
  return (
    variant.every(acceptsItsDefault) && [...code.members.keys()].every((key) => keys.includes(key))
  );
}

function findLostDefaults(plan: ParamPlan): LostDefault[] {
  const { field, path, variants } = plan;
  const supplied = getSuppliedDefault(field);
  if (supplied && path.length && !canSupply(supplied, plan)) return [{ path, code: supplied }];
  const matching = variants.find((variant) => matchesDefault(variant, plan));
  const otherMembers = matching ? variants.filter((variant) => variant !== matching).flat() : [];
  return [
    ...(matching ?? variants.flat()).flatMap(findLostDefaults),
    // The default says nothing about other variants, but their members may have their own defaults.
    ...otherMembers.filter((member) => !member.field.parentDefault).flatMap(findLostDefaults),
    ...findExcludedDefaults(plan),
  ];
}

/** Finds the members of a default whose properties are left out of the command line. */
function findExcludedDefaults({ field, path, exclusions }: ParamPlan): LostDefault[] {
  const object = field.parentDefault ?? field.initializer;
  if (object?.kind !== 'object') return [];
  return [...object.members]
    .map(([key, code]) => ({ path: [...path, key], code }))
    .filter((lost) => exclusions.some((exclusion) => isSamePath(exclusion.path, lost.path)))
    .filter(({ code }) => !isUndefined(code));
}

/** Writes a default as part of a destructuring pattern: `db: { port = 80 } = {}`. */
function formatAsPattern([key = '', ...rest]: string[], code: Initializer): string {
  const isIdentifier = /^[A-Za-z_$][\w$]*$/.test(key);
  const property = isIdentifier ? key : `'${key}'`;
  if (rest.length) return `${property}: { ${formatAsPattern(rest, code)} } = {}`;
  const isString = code.kind === 'scalar' && typeof code.value === 'string';
  const binding = isIdentifier ? key : `${property}: value`;
  return `${binding} = ${isString ? JSON.stringify(code.value) : code.text}`;
}

export function warnAboutLostDefaults(root: ParamPlan, diagnostics: DiagnosticCollector): void {
  const byPath = new Map(findLostDefaults(root).map((each) => [formatPath(each.path), each]));
  const lost = [...byPath.values()];
  if (!lost.length || root.field.library) return;
  const names = listNames([...byPath.keys()].map((name) => `'${name}'`));
  const subject = lost.length > 1 ? `the defaults of ${names} are` : `the default of ${names} is`;
  const restorable = lost.some(({ code }) => constantValue(code))
    ? 'constants that are valid on a command line'
    : 'constants';
  const patterns = lost
    .slice(0, MAX_LISTED_NAMES)
    .map(({ path, code }) => formatAsPattern(path, code));
  diagnostics.warn(
    root.field.span,
    `${subject} lost when the user passes any option, since that replaces the default object and zeroarg can restore only ${restorable}`,
    `destructure the parameter: ({ ${patterns.join(', ')}, ...rest } = {})`,
  );
}

/**
 * The text of a `@default` that asks for nothing: `{}`, `undefined`, or a description in backticks.
 */
const HARMLESS_OBJECT_DEFAULT = /^(\{\s*\}$|`|undefined$)/;

/**
 * zeroarg supplies only the `@default` of a value. On an object, the tag can only describe the
 * code.
 */
export function warnAboutObjectDefaultTag(plan: ParamPlan, diagnostics: DiagnosticCollector): void {
  const { field, path } = plan;
  const tag = findLastTag(field.doc, 'default');
  if (!tag || !path.length || field.library || tag.isFromLibrary) return;
  if (field.initializer || field.parentDefault) return;
  if (HARMLESS_OBJECT_DEFAULT.test(tag.text.trim())) return;
  diagnostics.warn(
    tag.span ?? field.span,
    `the @default of '${formatPath(path)}' is not supplied, since it is an object of options`,
    'give each of its properties a @default, or put the text in backticks',
  );
}

/** Whether building this member would supply a `@default`, in the member itself or inside it. */
function hasDefaultTagToSupply({ field, value, optional, variants }: ParamPlan): boolean {
  if (value) return !field.library && hasTag(field.doc, 'default');
  const alwaysExists = !optional || !!field.parentDefault || !!field.initializer;
  return alwaysExists && variants.flat().some(hasDefaultTagToSupply);
}

/**
 * An optional object is normally not passed when none of its options is given. It is built after
 * all if the function would use `{}` anyway or a `@default` has to be supplied, provided that
 * building it loses no default.
 */
function isAlwaysBuilt(plan: ParamPlan): boolean {
  const { field, path, variants, value } = plan;
  const code = field.initializer;
  const [variant = [], otherVariant] = variants;
  if (otherVariant || value) return false;
  const isParameter = !path.length;
  if (code ? !matchesDefault(variant, plan) : !isParameter) return false;
  if (code?.kind === 'object' && code.open) return false;
  const needsNoInput = variant.every((member) => member.field.parentDefault ?? member.optional);
  const defaultsToEmpty = isParameter && code?.kind === 'object' && !code.members.size;
  const isWanted = defaultsToEmpty || variant.some(hasDefaultTagToSupply);
  return needsNoInput && isWanted && !findLostDefaults(plan).length;
}

/** Returns what an object is when none of its options is given, or `undefined` if it is built. */
export function decideUnmentioned(plan: ParamPlan): LayoutNode['unmentioned'] {
  const supplied = getSuppliedDefault(plan.field);
  if (supplied?.kind === 'object' && !plan.value) return undefined;
  if (isNull(supplied) && isNullable(plan)) return 'null';
  if (!supplied && isAlwaysBuilt(plan)) return undefined;
  if (plan.optional) return 'absent';
  return isNullable(plan) && !supplied ? 'null' : undefined;
}
