// Turns a function's parameters into positionals and options.
import type { Command } from '@zeroarg/runtime';
import type { Field } from '../../signature/signature.js';
import { Arrangement, draftOf, type Placed } from '../planning/arrangement.js';
import { checkTagClashes } from './tag-checks.js';
import { type Draft, leftOutOf, signalsIn, type Unfit } from '../planning/param-plan.js';
import type { ParamPlanner } from '../planning/param-planner.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import { positionalLabel } from '../help/labels.js';
import { kebabCase } from '../support/names.js';
import { buildOptions } from './options.js';
import { createPositional, type ParamDeclaration } from './create-param.js';
import { resolveRelations } from './relations.js';
import { assignSpellings } from './spellings.js';

export interface Parameters extends Pick<Command, 'positionals' | 'options' | 'signals'> {
  declared: ParamDeclaration[];
}

/** A named parameter yields to a property of the options that has its name. */
function withoutNamesakes(placed: Placed[]): Placed[] {
  const members = placed.flatMap((each) => draftOf(each)?.variants.flat() ?? []);
  const taken = new Set(members.map(({ field }) => kebabCase(field.name)));
  return placed.map((each) => {
    const { field, role } = each;
    if (role !== 'named' || !taken.has(kebabCase(field.name))) return each;
    const unfit = [{ field, name: field.name, reason: 'named like one of the options' }];
    return { ...each, outcome: { optional: true, unfit } };
  });
}

export function buildParameters(
  fields: Field[],
  globals: ParamDeclaration[],
  drafter: ParamPlanner,
  findings: DiagnosticCollector,
): Parameters {
  const placed = withoutNamesakes(new Arrangement(fields, drafter).placed);
  const positionals: ParamDeclaration[] = [];
  /** What gives options, by its position. */
  const roots = new Map<number, Draft>();
  let either: { name: string; position: number; required?: true } | undefined;
  let next = 0;
  for (const [position, { field, role, outcome }] of placed.entries()) {
    if (!('field' in outcome)) {
      if (!outcome.optional || role === 'options')
        for (const unfit of outcome.unfit) reportUnfit(unfit, findings);
      else findings.leftOut.push(...leftOutOf(field.name, outcome.unfit));
    } else if (role !== 'positional') {
      roots.set(position, outcome);
    } else if (outcome.value) {
      const isEither = outcome.variants.length > 0;
      const positional = createPositional(outcome.value, outcome, findings);
      const { param } = positional;
      if (position > next) param.skip = position - next;
      next = position + 1;
      positionals.push(positional);
      if (isEither) {
        either = { name: param.name, position, ...(param.required && { required: true }) };
        delete param.required;
        param.label = positionalLabel(param);
        const doc = { text: '', tags: [] };
        roots.set(position, { ...outcome, field: { ...field, doc }, value: undefined });
      } else findings.leftOut.push(...outcome.leftOut);
    }
  }
  const options = roots.size ? buildOptions(roots, next, either, findings) : undefined;

  checkPositionals(positionals, findings);
  assignSpellings(options?.declared ?? [], globals, findings);
  const declared = [...positionals, ...(options?.declared ?? [])];
  resolveRelations(declared, globals, findings);
  checkTagClashes(declared, globals, findings);
  checkConfig(declared, globals, findings);
  const signals = placed.flatMap(({ outcome }, index) =>
    'field' in outcome ? signalsIn(outcome).map((path) => [String(index), ...path]) : [],
  );
  return {
    ...(signals.length && { signals }),
    ...(positionals.length && { positionals: positionals.map(({ param }) => param) }),
    ...(options && { options: options.set }),
    declared,
  };
}

function reportUnfit({ field, name, reason }: Unfit, findings: DiagnosticCollector): void {
  const fix = field.library
    ? 'leave it out with Omit, and supply it in your function'
    : 'make it optional, or change its type';
  findings.error(
    field.span,
    `'${name}' is required, but it is ${reason}, so a command line cannot give it`,
    fix,
    true,
  );
}

function checkPositionals(positionals: ParamDeclaration[], findings: DiagnosticCollector): void {
  const names = new Set<string>();
  for (const { param, field } of positionals) {
    if (names.has(param.name))
      findings.error(
        field.span,
        `two arguments are both named ${param.name}`,
        'rename one of them',
      );
    names.add(param.name);
  }
}

function checkConfig(
  own: ParamDeclaration[],
  globals: ParamDeclaration[],
  findings: DiagnosticCollector,
): void {
  const [first, ...others] = [...globals, ...own].filter(({ param }) => param.config);
  for (const { field } of others.filter((other) => own.includes(other))) {
    findings.tagError(
      field,
      ['config'],
      `'${field.name}' and '${first?.field.name}' are both tagged @config`,
      'keep the tag on one of them',
    );
  }
}
