// What a command could do without is an extra: an optional JSON value, or the options of
// `scalar | Options`. An extra never costs a command its build, or another option its name.
import type { Field } from '../../signature/signature.js';
import { ParamPlanner, type Veto } from '../planning/param-planner.js';
import { DiagnosticCollector, LimitPassed } from '../support/diagnostics.js';
import { JsonOffers } from '../json/policy.js';
import { kebabCase, namesIn, withoutDashes } from '../support/names.js';
import type { ParamDeclaration } from './create-param.js';
import { buildParameters, type Parameters } from './build-parameters.js';
import { tagTexts } from '../tags/apply.js';

interface Attempt {
  parameters: Parameters;
  findings: DiagnosticCollector;
  json: JsonOffers;
}

const BUILT_IN = ['h', 'help', 'version'];

function attempt(fields: Field[], globals: ParamDeclaration[], veto?: Veto): Attempt {
  const findings = new DiagnosticCollector();
  const json = new JsonOffers(!!veto, findings);
  try {
    const parameters = buildParameters(
      fields,
      globals,
      new ParamPlanner(findings, json, veto),
      findings,
    );
    return { parameters, findings, json };
  } catch (error) {
    if (!(error instanceof LimitPassed)) throw error;
    const fix = 'take only what the command needs, with Pick or Omit';
    findings.error(error.place, error.message, fix);
    json.hasMore = false;
    return { parameters: { declared: [] }, findings, json };
  }
}

/** Keeps extras from the names that are in use without them. */
function namesVeto(
  { parameters: { declared }, findings }: Attempt,
  globals: ParamDeclaration[],
): Veto {
  if (findings.errors.length) return () => undefined;
  const keys = new Set(
    declared.filter(({ param }) => param.spellings).map(({ param }) => param.key),
  );
  const spellings = [...declared, ...globals].flatMap(({ param }) => [
    ...(param.spellings ?? []),
    ...(param.negations ?? []),
  ]);
  const taken = new Set([...BUILT_IN, ...spellings.map(withoutDashes)]);
  return (key, { doc }) => {
    const tagged = ['alias', 'rename'].flatMap((tag) => tagTexts(doc, tag)).flatMap(namesIn);
    const names = [key, key.split('.').map(kebabCase).join('.'), ...tagged];
    const clash = !keys.has(key) && names.find((name) => taken.has(name));
    return clash ? `named '${clash}', like another option` : undefined;
  };
}

function withExtras(fields: Field[], globals: ParamDeclaration[], plain: Attempt): Attempt {
  const veto = namesVeto(plain, globals);
  const rich = attempt(fields, globals, veto);
  const { errors } = rich.findings;
  if (!errors.length) return rich;
  const old = new Set(plain.parameters.declared.map(({ param }) => param.key));
  const second = attempt(fields, globals, (key, field) => {
    const { file, offset } = field.span;
    const error = errors.find(({ span: place }) => place.file === file && place.offset === offset);
    return error && !old.has(key) ? `in error (${error.message})` : veto(key, field);
  });
  return second.findings.errors.length ? plain : second;
}

/** A function's parameters, with as many extras as do no harm. */
export function offerParameters(
  fields: Field[],
  globals: ParamDeclaration[],
  findings: DiagnosticCollector,
): Parameters {
  const plain = attempt(fields, globals);
  const chosen = plain.json.hasMore ? withExtras(fields, globals, plain) : plain;
  // An export that needs JSON or named parameters may never have been meant as a command.
  if (chosen.json.wasNeeded || chosen.parameters.options?.byPosition)
    for (const error of chosen.findings.errors) error.unsupported = true;
  findings.adopt(chosen.findings, '');
  return chosen.parameters;
}
