// Decides which `@prompt` param to ask for next.
import { conflictingValues } from '../../binding/relations.js';
import type { ParseError, Requirement } from '../../pipeline/parse-error.js';
import type { Binding } from '../../pipeline/stages.js';
import { paramId } from '../../schema/params.js';
import type { LayoutNode, OptionSet, Param } from '../../schema/schema.js';

export interface Question {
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

/**
 * Nothing is asked while the line has an error that answers cannot fix.
 * @param error What the binding failed with, if it did
 */
export function nextQuestion(
  binding: Binding,
  error: ParseError | undefined,
  wasAsked: (param: Param) => boolean,
): Question | undefined {
  const { request, params, values } = binding;
  const missing = error ? missingParams(error) : [];
  const open = params.filter((param) => param.prompt && !values[paramId(param)]);
  const answersCanFix = missing.length > 0 && missing.every((param) => open.includes(param));
  if (error && !answersCanFix) return undefined;

  const optionSets = [request.command.options, request.program.schema.globals];
  const conditional = optionSets.flatMap(conditionalOptions);
  const isWorthAsking = (param: Param): boolean =>
    !wasAsked(param) && !conditional.includes(param) && !conflictingValues(param, binding).length;
  const param = open.find((each) => missing.includes(each) || isWorthAsking(each));
  return param && { param, isRequired: missing.includes(param) };
}
