// Warnings about a command that builds, but may not do what its author meant.
import { withPrefixedVariable } from '@zeroarg/runtime';
import type { CommandNode, Span } from '../../signature/signature.js';
import { renderParam } from '../help/stored-params.js';
import { displayName, isOption } from '../model/param-name.js';
import type { ParamDeclaration, ParamSpec } from '../model/param.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import { hasTag } from '../tags/query.js';
import { findTagRule } from '../tags/registry.js';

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
      diagnostics.warn(
        editable.field.span,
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
