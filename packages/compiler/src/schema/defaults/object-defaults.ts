// An object's default, as in `(o = { port: 80 })`, no longer applies once any option is given.
// Its members are then supplied one by one. This finds those that cannot be.
import type { Member } from '@zeroarg/runtime';
import { constantValue, hasTag, type Initializer } from '../../signature/signature.js';
import { usesOfConstant } from './default-words.js';
import { hasParser, readyDefault } from '../values/derived.js';
import type { Draft } from '../planning/param-plan.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import { firstFew, MOST_NAMED } from '../support/names.js';
import { fallbackOf, isNull } from './omission.js';

interface Loss {
  path: string[];
  code: Initializer;
}

const isNullable = ({ type }: Draft): boolean => type.some(({ kind }) => kind === 'null');

/** Whether a default can be supplied, where an object's members are a question of their own. */
function canSupply(code: Initializer, draft: Draft): boolean {
  if (isNull(code)) return isNullable(draft);
  if (draft.value && hasParser(draft.value)) return !!readyDefault(code, draft.value);
  return draft.value ? !!usesOfConstant(code, draft.value) : code.kind === 'object';
}

/** The side of a union that a default belongs to. */
export function fitsDefault(variant: Draft[], { field }: Draft): boolean {
  const code = field.parentDefault ?? field.initializer;
  if (code?.kind !== 'object') return false;
  const fits = (each: Draft): boolean => {
    const { parentDefault } = each.field;
    return parentDefault
      ? !constantValue(parentDefault) || canSupply(parentDefault, each)
      : each.optional;
  };
  const keys = variant.map((each) => each.field.name);
  return variant.every(fits) && [...code.members.keys()].every((key) => keys.includes(key));
}

function lossesIn(draft: Draft): Loss[] {
  const { field, path, variants, leftOut } = draft;
  const parentDefault = fallbackOf(field);
  if (parentDefault && path.length && !canSupply(parentDefault, draft))
    return [{ path, code: parentDefault }];
  const code = field.parentDefault ?? field.initializer;
  const own = variants.find((variant) => fitsDefault(variant, draft));
  const unoffered = [...(code?.kind === 'object' ? code.members : [])]
    .map(([key, member]) => ({ path: [...path, key], code: member }))
    .filter((loss) => leftOut.some(({ name }) => name === loss.path.join('.')))
    .filter((loss) => loss.code.text !== 'undefined');
  const others = own ? variants.filter((variant) => variant !== own).flat() : [];
  return [
    ...(own ?? variants.flat()).flatMap(lossesIn),
    // The default says nothing of the other sides, but their own members may have defaults.
    ...others.filter((each) => !each.field.parentDefault).flatMap(lossesIn),
    ...unoffered,
  ];
}

function asPattern([key = '', ...rest]: string[], code: Initializer): string {
  const isText = code.kind === 'scalar' && typeof code.value === 'string';
  const name = /^[A-Za-z_$][\w$]*$/.test(key) ? key : `'${key}'`;
  if (rest.length) return `${name}: { ${asPattern(rest, code)} } = {}`;
  return `${name === key ? key : `${name}: value`} = ${isText ? JSON.stringify(code.value) : code.text}`;
}

export function warnOfLosses(root: Draft, findings: DiagnosticCollector): void {
  const losses = [...new Map(lossesIn(root).map((loss) => [loss.path.join('.'), loss])).values()];
  if (!losses.length || root.field.library) return;
  const names = firstFew(losses.map(({ path }) => `'${path.join('.')}'`));
  const why = losses.some(({ code }) => constantValue(code))
    ? 'a constant that a word can give'
    : 'a constant';
  findings.warn(
    root.field.span,
    losses.length > 1
      ? `the defaults of ${names} are lost once any option is given, since none is ${why}`
      : `the default of ${names} is lost once any option is given, since it is not ${why}`,
    `destructure the parameter: ({ ${losses
      .slice(0, MOST_NAMED)
      .map(({ path, code }) => asPattern(path, code))
      .join(', ')}, ...rest } = {})`,
  );
}

/** Only a value's `@default` is supplied. On an object, the tag can only describe the code. */
export function warnOfDefaultTag({ field, path }: Draft, findings: DiagnosticCollector): void {
  const tag = field.doc.tags.findLast(({ name }) => name === 'default');
  if (!tag || !path.length || field.library || tag.isFromLibrary) return;
  if (field.initializer || field.parentDefault || /^(\{\s*\}$|`|undefined$)/.test(tag.text.trim()))
    return;
  findings.warn(
    field.span,
    `the @default of '${path.join('.')}' is not supplied, since it is an object of options`,
    'give each of its properties a @default, or put the text in backticks',
  );
}

function awaitsTag({ field, value, optional, variants }: Draft): boolean {
  if (value) return !field.library && hasTag(field.doc, 'default');
  return (
    (!optional || !!field.parentDefault || !!field.initializer) && variants.flat().some(awaitsTag)
  );
}

/**
 * An optional object is normally not passed when none of its options is given. Where `{}` would
 * stand in anyway, or a `@default` is waiting to be supplied, it is built if nothing is lost by that.
 */
function isBuiltAnyway(draft: Draft): boolean {
  const { field, path, variants, value } = draft;
  const { initializer: code } = field;
  const [variant = [], other] = variants;
  if (other || value || (code ? !fitsDefault(variant, draft) : path.length)) return false;
  const isComplete = variant.every((each) => each.field.parentDefault ?? each.optional);
  const isWanted = (code?.text === '{}' && !path.length) || variant.some(awaitsTag);
  return (
    isComplete && isWanted && !(code?.kind === 'object' && code.open) && !lossesIn(draft).length
  );
}

/** What an object is when none of its options is given. Nothing means that it is built. */
export function unmentioned(draft: Draft): Member['unmentioned'] {
  const parentDefault = fallbackOf(draft.field);
  if (parentDefault?.kind === 'object' && !draft.value) return undefined;
  if (isNull(parentDefault) && isNullable(draft)) return 'null';
  if (!parentDefault && isBuiltAnyway(draft)) return undefined;
  if (draft.optional) return 'absent';
  return isNullable(draft) && !parentDefault ? 'null' : undefined;
}
