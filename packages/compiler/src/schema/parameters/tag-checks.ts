// Tags that each fit their type, but not their place, or not each other.
import { hasTag } from '../../signature/signature.js';
import { isInput } from '../values/derived.js';
import { AFTER_DASHES } from '../planning/param-plan.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import type { ParamDeclaration } from './create-param.js';

/** Words that are handed on stay as they were typed, and an `@unknown` list has no name to type. */
const CLASHES: [string, string[]][] = [
  ['passthrough', ['separator']],
  ['unknown', ['separator', 'greedy', 'alias', 'rename', 'negation']],
  // A config file is read before any question is asked, and a path is not the text that it holds.
  ['prompt', ['config', 'count', 'unknown']],
  ['stdin', ['config', 'directory', 'exists']],
];

export function checkTagClashes(
  own: ParamDeclaration[],
  globals: ParamDeclaration[],
  findings: DiagnosticCollector,
): void {
  const inForce = [...globals, ...own];
  const lastArgument = own.findLast(({ param }) => !param.spellings);
  const catcher = inForce.find(({ param }) => param.unknown);
  for (const declared of own) {
    const { param, field } = declared;
    const has = (name: string): boolean => hasTag(field.doc, name);
    for (const [one, others] of CLASHES) {
      for (const other of has(one) ? others.filter(has) : [])
        findings.tagError(
          field,
          [one, other],
          `@${one} and @${other} clash on '${field.name}'`,
          'remove one of them',
        );
    }
    if (param.stdin && has('file') && !isInput(param)) {
      const message = `@stdin and @file clash on '${field.name}': it would be a path, or else the text itself`;
      findings.tagError(
        field,
        ['stdin', 'file'],
        message,
        'take a Buffer, which is the contents of either',
      );
    }
    if (param.unknown && catcher && catcher !== declared) {
      const message = `'${field.name}' and '${catcher.field.name}' are both tagged @unknown`;
      findings.tagError(field, ['unknown'], message, 'keep the tag on one of them');
    }
    if (param.passthrough && declared !== lastArgument) {
      const message = `@passthrough cannot apply to '${field.name}': it needs the last argument`;
      findings.tagError(field, ['passthrough'], message, 'move it after the other arguments');
    } else if (param.passthrough && inForce.some((each) => each.param.name === AFTER_DASHES)) {
      const message = `'${field.name}' and the option '--' both take the words after --`;
      findings.tagError(field, ['passthrough'], message, 'keep one of them');
    }
  }
}
