// Resolves the names in the tags that refer to other params, such as `@requires`.
import { isOption } from '../model/param-name.js';
import type { ParamDeclaration, ParamSpec } from '../model/param.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import { parseNames, withoutDashes } from '../support/names.js';
import { reportTagError } from '../tags/errors.js';
import { getTagTexts } from '../tags/query.js';
import { TAG_RULES, type TagName, tagsWhere } from '../tags/registry.js';

const RELATIONS = tagsWhere((rule) => rule.relation).flatMap((tag) => {
  const { relation } = TAG_RULES[tag];
  return relation ? [{ tag, ...relation }] : [];
});

export function resolveRelations(
  own: ParamDeclaration[],
  globals: ParamDeclaration[],
  diagnostics: DiagnosticCollector,
): void {
  // The last match wins, so a name means the command's own option first, then a global option, and
  // then a positional.
  const ownOptions = own.filter(({ param }) => isOption(param));
  const candidates = [...own, ...globals, ...ownOptions].map(({ param }) => param);
  for (const declaration of own) {
    const { param } = declaration;
    for (const { tag, field, title } of RELATIONS) {
      const others = resolveTag(declaration, tag, candidates, diagnostics);
      if (!others.length) continue;
      param[field] = others.map(({ key }) => key);
      param.notes = [...(param.notes ?? []), { kind: 'relation', title, others }];
    }
  }
}

function resolveTag(
  { param, field }: ParamDeclaration,
  tag: TagName,
  candidates: ParamSpec[],
  diagnostics: DiagnosticCollector,
): ParamSpec[] {
  // A tag with no text is reported as naming ''.
  const names = getTagTexts(field.doc, tag).flatMap((text) => (text ? parseNames(text) : ['']));
  return names.flatMap((name) => {
    const other = findRelated(param, name, candidates);
    if (other) return [other];
    const message = `@${tag} names '${name}', which is not another option or argument`;
    const fix = 'correct the name, or remove the tag';
    reportTagError(field, [tag], { message, fix }, diagnostics);
    return [];
  });
}

/** On the option `db.user`, the name `password` means `db.password` if that exists. */
function findRelated(
  from: ParamSpec,
  name: string,
  candidates: ParamSpec[],
): ParamSpec | undefined {
  const parentPrefix = from.nested ? from.key.slice(0, from.key.lastIndexOf('.') + 1) : '';
  return [parentPrefix + name, name]
    .map((wanted) => candidates.findLast((candidate) => isCalled(candidate, wanted)))
    .find((found) => found && found !== from);
}

function isCalled({ key, spellings = [] }: ParamSpec, name: string): boolean {
  return key === name || spellings.some((spelling) => withoutDashes(spelling) === name);
}
