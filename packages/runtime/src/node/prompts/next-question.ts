// Decides which `@prompt` param to ask for next.
import { conflictingValues, isActive, unmetRequirements } from '../../binding/relations.js';
import type { ParseError, Requirement } from '../../pipeline/parse-error.js';
import { ValueSource } from '../../pipeline/raw-value.js';
import type { Binding } from '../../pipeline/stages.js';
import { paramId } from '../../schema/params.js';
import type { LayoutNode, OptionSet, Param } from '../../schema/schema.js';

export interface WantedParam {
  readonly param: Param;
  /** The function cannot run without an answer. */
  readonly isRequired: boolean;
}

/** The options inside a union or an optional object. Whether they apply depends on other options. */
function conditionalOptions(set: OptionSet | undefined): (Param | undefined)[] {
  const collect = (node: LayoutNode, isConditional: boolean): (Param | undefined)[] => {
    const { param, variants = [], unmentioned } = node;
    const mayBeAbsent =
      variants.length > 1 || param !== undefined || (!!unmentioned && node !== set?.layout);
    return [
      ...(isConditional ? [set?.params[param ?? -1]] : []),
      ...variants.flat().flatMap((child) => collect(child, isConditional || mayBeAbsent)),
    ];
  };
  return set?.layout ? collect(set.layout, false) : [];
}

/** For a union, these are the params of its first member. */
function requiredParams(requirement: Requirement): Param[] {
  if (!('alternatives' in requirement)) return [requirement];
  return requirement.alternatives[0]?.flatMap(requiredParams) ?? [];
}

/** The params that would fix an error by being given. */
function missingParams({ code, fields }: ParseError): Param[] {
  if (code === 'missing-required') return fields.missing.flatMap(requiredParams);
  return code === 'unmet-requires' && fields.required ? [fields.required] : [];
}

function canBeAsked(param: Param | undefined, { values }: Binding): param is Param {
  return !!param?.prompt && !values[paramId(param)];
}

/**
 * Whether this param can have a value without breaking `@conflicts` or `@requires`, if need be after
 * more questions. A value that comes from a variable or a config file gives way to an answer.
 */
function relationsCanHold(param: Param, binding: Binding, visited: Param[] = []): boolean {
  if (visited.includes(param)) return true;
  const source = binding.values[paramId(param)]?.source ?? ValueSource.CommandLine;
  return (
    !conflictingValues(param, binding).some((other) => other.source === source) &&
    unmetRequirements(param, binding).every(
      (other) =>
        canBeAsked(other, binding) && relationsCanHold(other, binding, [...visited, param]),
    )
  );
}

/** The `@prompt` params that have no value, and are worth asking for even if they are optional. */
export function optionalQuestions(binding: Binding): Param[] {
  const { command, program } = binding.request;
  const conditional = [command.options, program.schema.globals].flatMap(conditionalOptions);
  return binding.params.filter(
    (param) =>
      canBeAsked(param, binding) &&
      !conditional.includes(param) &&
      !conflictingValues(param, binding).length &&
      relationsCanHold(param, binding),
  );
}

/**
 * Nothing is asked while the line has an error that answers cannot fix.
 * @param error What the binding failed with, if it did
 */
export function nextQuestion(
  binding: Binding,
  error: ParseError | undefined,
  wasAsked: (param: Param) => boolean,
): WantedParam | undefined {
  const missing = error ? missingParams(error) : [];
  if (error) {
    // Binding stops at its first error, so a broken relation may be hidden behind this one.
    const given = binding.params.filter((param) => isActive(param, binding));
    const answersCanFix =
      missing.length > 0 &&
      missing.every((param) => canBeAsked(param, binding)) &&
      [...missing, ...given].every((param) => relationsCanHold(param, binding));
    if (!answersCanFix) return undefined;
  }
  const optional = optionalQuestions(binding).filter((param) => !wasAsked(param));
  const param = binding.params.find((each) => missing.includes(each) || optional.includes(each));
  return param && { param, isRequired: missing.includes(param) };
}
