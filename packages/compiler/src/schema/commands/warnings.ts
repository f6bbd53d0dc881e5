// Warnings about a command that builds, but may not do what its author meant.
import { withPrefixedVariable } from '@zeroarg/runtime';
import type { CommandNode, Span } from '../../signature/signature.js';
import { renderParam } from '../help/stored-params.js';
import { displayName, isOption } from '../model/param-name.js';
import type { ParamDeclaration, ParamSpec } from '../model/param.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import { findLastTag, findTags, hasTag, locateTag } from '../tags/query.js';
import { findTagRule, TAGS_THAT_NEED_A_PROCESS } from '../tags/registry.js';
import { parseVariableName } from '../tags/tag-text.js';

export function warnAboutCommandDoc(node: CommandNode, diagnostics: DiagnosticCollector): void {
  const { doc, span } = node;
  diagnostics.addDocWarnings(doc, span);
  for (const { name, isFromLibrary, span: tagSpan } of doc.tags) {
    const rule = findTagRule(name);
    const needsValue = rule?.applyToValue ?? rule?.applyToParam;
    if (!needsValue || rule?.hasOtherMeaning || isFromLibrary) continue;
    diagnostics.warn(
      tagSpan ?? span,
      `@${name} describes a value, so it does nothing on a command`,
      'put it after the @param, or on the property, that it is for',
    );
  }
}

/** If a function's code was not found, it may have defaults other than those in the schema. */
export function warnAboutUnknownCode(
  span: Span,
  declarations: ParamDeclaration[],
  diagnostics: DiagnosticCollector,
): void {
  const names = declarations.filter(hasAssumedDefault).map(({ param }) => displayName(param));
  if (!names.length) return;
  diagnostics.warn(
    span,
    `cannot tell which function runs here, so it may have other defaults for ${names.join(', ')}`,
    'make them optional, state their defaults with @default, or pass the function directly',
  );
}

function hasAssumedDefault({ param, field }: ParamDeclaration): boolean {
  if (field.initializer) return true;
  const isStated = !!field.parentDefault || hasTag(field.doc, 'default');
  return !isStated && (!!param.default || param.null === 'default');
}

/** For a call of `parser()`. */
export function warnAboutProcessTags(
  declarations: ParamDeclaration[],
  diagnostics: DiagnosticCollector,
): void {
  for (const { param, field } of declarations) {
    for (const name of TAGS_THAT_NEED_A_PROCESS.filter((each) => param[each])) {
      diagnostics.warn(
        locateTag(findLastTag(field.doc, name), field),
        `@${name} does nothing on ${displayName(param)}, since parser() does not use stdin, files or the terminal`,
        'remove the tag, or call zeroarg()',
      );
    }
  }
}

export function warnAboutSharedVariables(
  declarations: ParamDeclaration[],
  envPrefix: string | undefined,
  diagnostics: DiagnosticCollector,
): void {
  const owners = new Map<string, ParamDeclaration>();
  for (const declaration of declarations) {
    for (const variable of listVariables(declaration.param, envPrefix)) {
      const owner = owners.get(variable) ?? declaration;
      owners.set(variable, owner);
      const editable = [declaration, owner].find(({ field }) => !field.library);
      if (owner === declaration || !editable) continue;
      // With `envPrefix`, one of the two may have no tag.
      const [tagSpan] = [declaration, owner].flatMap(({ field }) =>
        findTags(field.doc, 'env')
          .filter((tag) => !tag.isFromLibrary && parseVariableName(tag.text.trim()) === variable)
          .map((tag) => locateTag(tag, field)),
      );
      diagnostics.warn(
        tagSpan ?? editable.field.span,
        `${displayName(owner.param)} and ${displayName(declaration.param)} both read the variable ${variable}`,
        'give each a variable of its own',
      );
    }
  }
}

function listVariables(param: ParamSpec, envPrefix: string | undefined): readonly string[] {
  if (!envPrefix || !isOption(param)) return param.env ?? [];
  return withPrefixedVariable(renderParam(param), envPrefix, '_').env ?? [];
}
