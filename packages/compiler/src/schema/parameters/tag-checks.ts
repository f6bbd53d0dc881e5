// Reports tags that suit their param's type, but clash with each other or with other params.
import type { Field } from '../../signature/signature.js';
import { isOption } from '../model/param-name.js';
import type { ParamDeclaration } from '../model/param.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import { reportTagError } from '../tags/errors.js';
import { hasTag } from '../tags/query.js';
import { TAG_CLASHES, type TagName } from '../tags/registry.js';
import { isFileInput } from '../values/queries.js';

export function checkTagClashes(
  own: ParamDeclaration[],
  globals: ParamDeclaration[],
  diagnostics: DiagnosticCollector,
): void {
  const report = (field: Field, tags: TagName[], message: string, fix: string): void =>
    reportTagError(field, tags, { message, fix }, diagnostics);
  const all = [...globals, ...own];
  const lastPositional = own.findLast(({ param }) => !isOption(param));
  const firstUnknown = all.find(({ param }) => param.unknown);
  const hasAfterDashes = all.some(({ param }) => param.kind === 'after-dashes');

  for (const declaration of own) {
    const { param, field } = declaration;
    const has = (tag: TagName): boolean => hasTag(field.doc, tag);
    for (const [tag, rivals] of TAG_CLASHES.filter(([each]) => has(each))) {
      for (const rival of rivals.filter(has)) {
        const message = `@${tag} and @${rival} clash on '${field.name}'`;
        report(field, [tag, rival], message, 'remove one of them');
      }
    }
    if (param.stdin && has('file') && !isFileInput(param)) {
      const message = `@stdin and @file clash on '${field.name}': the value would be a path from the command line, but the text itself from stdin`;
      report(
        field,
        ['stdin', 'file'],
        message,
        'use the type Buffer, which holds the contents of the file or of stdin',
      );
    }
    if (param.unknown && firstUnknown && firstUnknown !== declaration) {
      const message = `'${field.name}' and '${firstUnknown.field.name}' are both tagged @unknown`;
      report(field, ['unknown'], message, 'keep the tag on one of them');
    }
    if (param.passthrough && declaration !== lastPositional) {
      const message = `@passthrough cannot apply to '${field.name}': it needs the last argument`;
      report(field, ['passthrough'], message, 'move it after the other arguments');
    } else if (param.passthrough && hasAfterDashes) {
      const message = `'${field.name}' and the option '--' both take the words after --`;
      report(field, ['passthrough'], message, 'keep one of them');
    }
  }

  const firstConfig = all.find(({ param }) => param.config);
  for (const { field } of own.filter((each) => each.param.config && each !== firstConfig)) {
    const message = `'${field.name}' and '${firstConfig?.field.name}' are both tagged @config`;
    report(field, ['config'], message, 'keep the tag on one of them');
  }
}
