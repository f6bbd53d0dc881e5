// Turns a function's parameters into positionals and options.
import type { Command } from '@zeroarg/runtime';
import { isNullish, type Field } from '../signature.js';
import { checkTagClashes } from './clashes.js';
import { Drafter, leftOutOf, type Outcome, signalsIn, type Unfit } from './draft.js';
import { type Findings, LimitPassed } from './findings.js';
import { buildOptions } from './options.js';
import { createPositional, type Declared } from './param.js';
import { resolveRelations } from './relations.js';
import { assignSpellings } from './spellings.js';

export interface Parameters extends Pick<Command, 'positionals' | 'options' | 'signals'> {
  declared: Declared[];
}

export function isOptionsObject(field: Field): boolean {
  const type = field.type().filter((shape) => !isNullish(shape) && shape.kind !== 'unsupported');
  return type.length > 0 && type.every(({ kind }) => kind === 'object');
}

export function buildParameters(
  fields: Field[],
  globals: Declared[],
  findings: Findings,
): Parameters {
  try {
    return build(fields, globals, findings);
  } catch (error) {
    if (!(error instanceof LimitPassed)) throw error;
    findings.error(
      error.place,
      error.message,
      'take only what the command needs, with Pick or Omit',
    );
    return { declared: [] };
  }
}

function build(fields: Field[], globals: Declared[], findings: Findings): Parameters {
  const drafter = new Drafter(findings);
  const outcomes = fields.map((field): [Field, Outcome] => [
    field,
    drafter.draft(field, [], isOptionsObject(field)),
  ]);
  const last = outcomes.findLast(([, outcome]) =>
    'field' in outcome ? !outcome.isSignal : !outcome.optional,
  )?.[0];

  const positionals: Declared[] = [];
  let options: ReturnType<typeof buildOptions> | undefined;
  let skip = 0;
  for (const [field, outcome] of outcomes) {
    if (!('field' in outcome)) {
      // To drop every option over one of them would be a surprise, even where it is allowed.
      const isBlocked = !outcome.optional || (isOptionsObject(field) && !field.library);
      if (isBlocked) for (const unfit of outcome.unfit) reportUnfit(unfit, findings);
      else findings.leftOut.push(...leftOutOf(field.name, outcome.unfit));
      skip++;
      continue;
    }
    if (outcome.isSignal) {
      skip++;
      continue;
    }
    if (outcome.value) {
      const positional = createPositional(outcome.value, outcome, findings);
      findings.leftOut.push(...outcome.leftOut);
      if (skip) positional.param.skip = skip;
      positionals.push(positional);
    } else if (field === last) {
      options = buildOptions(outcome, findings);
      if (skip) options.set.skip = skip;
    } else {
      findings.error(
        field.place,
        `'${field.name}' is an object, but only the last parameter can hold options`,
        last?.rest ? `make '${last.name}' an array, and put it first` : 'move it to the end',
        true,
      );
    }
    skip = 0;
  }

  checkPositionals(positionals, findings);
  assignSpellings(options?.declared ?? [], globals, findings);
  const declared = [...positionals, ...(options?.declared ?? [])];
  resolveRelations(declared, globals, findings);
  checkTagClashes(declared, globals, findings);
  checkConfig(declared, globals, findings);
  const signals = outcomes.flatMap(([, outcome], index) =>
    'field' in outcome ? signalsIn(outcome).map((path) => [String(index), ...path]) : [],
  );
  return {
    ...(signals.length && { signals }),
    ...(positionals.length && { positionals: positionals.map(({ param }) => param) }),
    ...(options && { options: options.set }),
    declared,
  };
}

function reportUnfit({ field, name, reason }: Unfit, findings: Findings): void {
  const fix = field.library
    ? 'leave it out with Omit, and supply it in your function'
    : 'make it optional, or change its type';
  findings.error(
    field.place,
    `'${name}' is required, but it is ${reason}, so a command line cannot give it`,
    fix,
    true,
  );
}

function checkPositionals(positionals: Declared[], findings: Findings): void {
  const variadic = positionals.find(({ param }) => param.collect);
  const names = new Set<string>();
  positionals.forEach(({ param, field }, index) => {
    if (names.has(param.name))
      findings.error(
        field.place,
        `two arguments are both named ${param.name}`,
        'rename one of them',
      );
    names.add(param.name);
    if (!variadic || index <= positionals.indexOf(variadic)) return;
    const after = `'${variadic.field.name}', which takes the remaining words`;
    if (param.collect) {
      findings.error(
        field.place,
        `'${field.name}' is a second list after ${after}`,
        'make one of them an option',
        true,
      );
    } else if (!param.required) {
      findings.error(
        field.place,
        `'${field.name}' is optional, but follows ${after}`,
        'make it required, or make it an option',
        true,
      );
    }
  });
}

function checkConfig(own: Declared[], globals: Declared[], findings: Findings): void {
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
