import type { DiagnosticCollector } from '../support/diagnostics.js';
import { namesIn, withoutDashes } from '../support/names.js';
import type { ParamDeclaration } from './create-param.js';
import { tagTexts } from '../tags/apply.js';

/** Resolves the names in `@requires` and `@conflicts`. A sibling comes before a name from the top. */
export function resolveRelations(
  own: ParamDeclaration[],
  globals: ParamDeclaration[],
  findings: DiagnosticCollector,
): void {
  const all = [...own, ...globals, ...own.filter(({ param }) => param.spellings)].map(
    ({ param }) => param,
  );
  for (const { param, field } of own) {
    const prefix = param.nested ? param.key.replace(/[^.]*$/, '') : '';
    for (const tag of ['requires', 'conflicts'] as const) {
      const others = tagTexts(field.doc, tag)
        .flatMap((text) => (text ? namesIn(text) : ['']))
        .flatMap((name) => {
          const other = [prefix + name, name]
            .map((wanted) =>
              all.findLast(
                ({ key, spellings }) =>
                  key === wanted || spellings?.some((each) => withoutDashes(each) === wanted),
              ),
            )
            .find((found) => found && found !== param);
          if (!other) {
            findings.tagError(
              field,
              [tag],
              `@${tag} names '${name}', which is no other option or argument`,
              'correct the name, or remove the tag',
            );
          }
          return other ?? [];
        });
      if (!others.length) continue;
      param[tag] = others.map(({ key }) => key);
      const note = `${tag === 'requires' ? 'requires' : 'conflicts with'}: ${others.map(({ name }) => name).join(', ')}`;
      param.notes = [...(param.notes ?? []), note];
    }
  }
}
