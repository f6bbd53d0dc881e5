// Turns a function's parameters into positionals and options.
import type { Field } from '../../signature/signature.js';
import { asksForJson } from '../json/planner.js';
import { excludeFor, formatPath, toLeftOut } from '../model/obstacle.js';
import { displayName } from '../model/param-name.js';
import type { CommandParams, EitherParam, ParamDeclaration } from '../model/param.js';
import { type ArrangedParam, arrangeParameters, getPlan } from '../planning/arrangement.js';
import {
  type FieldObstacle,
  isPlanned,
  listSignalPaths,
  type ParamPlan,
} from '../planning/param-plan.js';
import type { ParamPlanner } from '../planning/param-planner.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import { kebabCase } from '../support/names.js';
import { createPositional } from './create-param.js';
import { buildOptions } from './options.js';
import { resolveRelations } from './relations.js';
import { assignSpellings } from './spellings.js';
import { checkTagClashes } from './tag-checks.js';

export function buildParameters(
  fields: Field[],
  globals: ParamDeclaration[],
  planner: ParamPlanner,
  diagnostics: DiagnosticCollector,
): CommandParams {
  const arranged = withoutShadowedParameters(arrangeParameters(fields, planner));
  const positionals: ParamDeclaration[] = [];
  /** The parameters that give options, by their position. */
  const optionRoots = new Map<number, ParamPlan>();
  let either: EitherParam | undefined;
  let nextPosition = 0;
  for (const [position, { field, role, result }] of arranged.entries()) {
    if (!isPlanned(result)) {
      if (result.optional && role !== 'options')
        diagnostics.leftOut.push(...excludeFor([field.name], result.obstacles).map(toLeftOut));
      else for (const obstacle of result.obstacles) reportObstacle(obstacle, diagnostics);
    } else if (role !== 'positional') {
      optionRoots.set(position, result);
    } else if (result.value) {
      const positional = createPositional(result.value, result, diagnostics);
      const { param } = positional;
      if (position > nextPosition) param.skip = position - nextPosition;
      nextPosition = position + 1;
      positionals.push(positional);
      if (result.variants.length) {
        // In `scalar | Options`, either half can meet the requirement, so it moves to `either`.
        either = { positional: param, position, ...(param.required && { required: true }) };
        delete param.required;
        // The comment's tags describe the scalar half.
        const untagged = { ...field, doc: { text: '', tags: [] } };
        optionRoots.set(position, { ...result, field: untagged, value: undefined });
      } else diagnostics.leftOut.push(...result.exclusions.map(toLeftOut));
    }
  }
  const options = optionRoots.size
    ? buildOptions(optionRoots, nextPosition, either, diagnostics)
    : undefined;

  checkPositionalNames(positionals, diagnostics);
  assignSpellings(options?.declarations ?? [], globals, diagnostics);
  const declarations = [...positionals, ...(options?.declarations ?? [])];
  resolveRelations(declarations, globals, diagnostics);
  checkTagClashes(declarations, globals, diagnostics);
  const signals = arranged.flatMap(({ result }, position) =>
    isPlanned(result) ? listSignalPaths(result).map((path) => [String(position), ...path]) : [],
  );
  return {
    ...(signals.length && { signals }),
    ...(positionals.length && { positionals: positionals.map(({ param }) => param) }),
    ...(options && { options: options.set }),
    declarations,
  };
}

/** Leaves out a named parameter if a property of the options has the same name. */
function withoutShadowedParameters(arranged: ArrangedParam[]): ArrangedParam[] {
  const properties = arranged.flatMap((param) => getPlan(param)?.variants.flat() ?? []);
  const taken = new Set(properties.map(({ field }) => kebabCase(field.name)));
  return arranged.map((param) => {
    const { field, role } = param;
    if (role !== 'named' || !taken.has(kebabCase(field.name))) return param;
    const obstacles = [{ field, path: [field.name], reason: 'named like one of the options' }];
    return { ...param, result: { optional: true, obstacles } };
  });
}

function reportObstacle(obstacle: FieldObstacle, diagnostics: DiagnosticCollector): void {
  const { field, path, reason } = obstacle;
  if (field.optional && asksForJson(field)) {
    const message = `@json cannot apply here, because '${formatPath(path)}' is ${reason}`;
    diagnostics.error(field.span, message, 'remove the tag, or change the type', true);
    return;
  }
  const message = `'${formatPath(path)}' is required, but it is ${reason}, so a command line cannot give it`;
  const fix = field.library
    ? 'leave it out with Omit, and supply it in your function'
    : 'make it optional, change its type, or add a parser for it in the `parse` setting';
  diagnostics.error(field.span, message, fix, true);
}

function checkPositionalNames(
  positionals: ParamDeclaration[],
  diagnostics: DiagnosticCollector,
): void {
  const names = new Set<string>();
  for (const { param, field } of positionals) {
    if (names.has(param.mainName)) {
      const message = `two arguments are both named ${displayName(param)}`;
      diagnostics.error(field.span, message, 'rename one of them');
    }
    names.add(param.mainName);
  }
}
