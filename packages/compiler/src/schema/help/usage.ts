import { displayName, isOption } from '../model/param-name.js';
import type { CommandParams, ParamDeclaration, ParamSpec } from '../model/param.js';
import { namePositionalWords, renderLabel, renderPlaceholder } from './labels.js';

/** Writes what follows a command's name on its usage line: `[options] --to <url> <file>`. */
export function renderUsage(
  { positionals = [], declarations }: CommandParams,
  globals: ParamDeclaration[],
): string {
  const options = [...declarations, ...globals].map(({ param }) => param).filter(isOption);
  const hasOptionalOptions = options.some(({ required, hidden }) => !required && !hidden);
  const marker = positionals.some(looksLikeOptionsMarker) ? '[flags]' : '[options]';
  return [
    ...(hasOptionalOptions ? [marker] : []),
    ...options
      .filter(({ required }) => required)
      .map((option) => displayName(option) + renderPlaceholder(option)),
    ...positionals.filter(({ hidden, required }) => required || !hidden).map(renderLabel),
  ].join(' ');
}

/** An optional positional named `options` would make the line read `[options] [options]`. */
function looksLikeOptionsMarker(positional: ParamSpec): boolean {
  const [name, other] = namePositionalWords(positional);
  return !positional.required && !positional.collect && name === 'options' && !other;
}
