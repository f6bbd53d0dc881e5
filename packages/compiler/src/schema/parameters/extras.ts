// An "extra" is something that a command can do without: an optional JSON value, or the options of
// `scalar | Options`. An extra must never make the build fail or take another option's name, so
// parameters are built first without extras, and then again with those that do no harm.
import type { Field } from '../../signature/signature.js';
import { JsonPolicy } from '../json/policy.js';
import { isOption } from '../model/param-name.js';
import type { CommandParams, ParamDeclaration } from '../model/param.js';
import { type OptionVeto, ParamPlanner } from '../planning/param-planner.js';
import { DiagnosticCollector, LimitExceededError } from '../support/diagnostics.js';
import { kebabCasePath, parseNames, withoutDashes } from '../support/names.js';
import { getTagTexts } from '../tags/query.js';
import { buildParameters } from './build-parameters.js';

interface Attempt {
  params: CommandParams;
  diagnostics: DiagnosticCollector;
  json: JsonPolicy;
}

const BUILT_IN_NAMES = ['h', 'help', 'version'];

export function buildParametersWithExtras(
  fields: Field[],
  globals: ParamDeclaration[],
  diagnostics: DiagnosticCollector,
): CommandParams {
  const plain = tryBuild(fields, globals);
  const chosen = plain.json.hasSkippedExtra ? addExtras(fields, globals, plain) : plain;
  // An export that needs JSON or named parameters may never have been meant as a command.
  if (chosen.json.wasNeeded || chosen.params.options?.byPosition)
    for (const error of chosen.diagnostics.errors) error.unsupported = true;
  diagnostics.merge(chosen.diagnostics);
  return chosen.params;
}

/** @param veto Allows extras, except those that it rejects */
function tryBuild(fields: Field[], globals: ParamDeclaration[], veto?: OptionVeto): Attempt {
  const diagnostics = new DiagnosticCollector();
  const json = new JsonPolicy(!!veto, diagnostics);
  const planner = new ParamPlanner(diagnostics, json, veto);
  try {
    return { params: buildParameters(fields, globals, planner, diagnostics), diagnostics, json };
  } catch (error) {
    if (!(error instanceof LimitExceededError)) throw error;
    const fix = 'take only what the command needs, with Pick or Omit';
    diagnostics.error(error.span, error.message, fix);
    // Extras would only make the type larger.
    json.hasSkippedExtra = false;
    return { params: { declarations: [] }, diagnostics, json };
  }
}

function collectKeys(declarations: ParamDeclaration[]): Set<string> {
  return new Set(declarations.flatMap(({ param, keys }) => keys ?? param.key));
}

/** Tries all extras whose names are free, then those that caused no error, and then gives up. */
function addExtras(fields: Field[], globals: ParamDeclaration[], plain: Attempt): Attempt {
  const vetoTakenNames = createNameVeto(plain, globals);
  const withAll = tryBuild(fields, globals, vetoTakenNames);
  const { errors } = withAll.diagnostics;
  if (!errors.length) return withAll;

  const plainKeys = collectKeys(plain.params.declarations);
  const withSome = tryBuild(fields, globals, (path, field) => {
    const { file, offset } = field.span;
    const error = errors.find(({ span }) => span.file === file && span.offset === offset);
    const isExtra = !plainKeys.has(path.join('.'));
    return error && isExtra ? `in error (${error.message})` : vetoTakenNames(path, field);
  });
  return withSome.diagnostics.errors.length ? plain : withSome;
}

/** Rejects an extra that wants a name which is in use when there are no extras. */
function createNameVeto({ params, diagnostics }: Attempt, globals: ParamDeclaration[]): OptionVeto {
  if (diagnostics.errors.length) return () => undefined;
  const options = params.declarations.filter(({ param }) => isOption(param));
  const plainKeys = collectKeys(options);
  const spellings = [...options, ...globals].flatMap(({ param }) => [
    ...(param.spellings ?? []),
    ...(param.negations ?? []),
  ]);
  const taken = new Set([...BUILT_IN_NAMES, ...spellings.map(withoutDashes)]);
  return (path, { doc }) => {
    const key = path.join('.');
    if (plainKeys.has(key)) return undefined;
    const tagged = [...getTagTexts(doc, 'alias'), ...getTagTexts(doc, 'rename')];
    const wanted = [key, kebabCasePath(key.split('.')), ...tagged.flatMap(parseNames)];
    const clash = wanted.find((name) => taken.has(name));
    return clash ? `named '${clash}', like another option` : undefined;
  };
}
