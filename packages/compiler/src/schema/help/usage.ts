import { placeholder } from './labels.js';
import type { ParamDeclaration } from '../parameters/create-param.js';
import type { Parameters } from '../parameters/build-parameters.js';

/** What follows a command's name on its usage line. */
export function usageOf(
  { positionals = [], declared }: Parameters,
  globals: ParamDeclaration[],
): string {
  const options = [...declared, ...globals]
    .map(({ param }) => param)
    .filter(({ spellings }) => spellings);
  const mark = positionals.some(({ label }) => label === '[options]') ? '[flags]' : '[options]';
  return [
    ...(options.some(({ required, hidden }) => !required && !hidden) ? [mark] : []),
    ...options
      .filter(({ required }) => required)
      .map((option) => option.name + placeholder(option)),
    ...positionals.filter(({ hidden, required }) => required || !hidden).map(({ label }) => label),
  ].join(' ');
}
