// Options that are not simply the last argument.
import { refuse } from '../mistakes/mistake.js';
import { conflict, missingRequired } from '../mistakes/sentences.js';
import { last } from '../portable/lists.js';
import type { Bound, Given, Part } from '../stages.js';
import { rankOf } from './measures.js';

declare module '../schema.js' {
  interface OptionSet {
    /** The keys at the top of the layout are positions among the arguments. */
    byPosition?: true;
    /** A parameter `scalar | Options`: its positional's name, and the keys of its options. */
    either?: { name: string; position: number; keys: string[]; required?: true };
  }
}

/** Whether the positional stands in place of the options. A weaker source yields to a stronger one. */
function prefersScalar({ line, givens }: Bound): boolean {
  const { either, params = [] } = line.target.options ?? {};
  if (!either) return false;
  const scalar = givens[either.name];
  let option: Given | undefined;
  for (const { key, name } of params) {
    const given = either.keys.includes(key) && givens[name];
    if (given && (!option || rankOf(given) < rankOf(option))) option = given;
  }
  if (!scalar && !option && either.required) refuse(missingRequired([either.name]));
  if (scalar && option && scalar.rank === option.rank) refuse(conflict(scalar.from, option.from));
  return !option || (!!scalar && rankOf(scalar) < rankOf(option));
}

export const byPosition: Part = (inner) => ({
  bind(line): Bound {
    const bound = inner.bind(line);
    const { options } = line.target;
    if (!options?.byPosition) return bound;
    const args = bound.args.slice();
    const placed: Record<string, unknown> = Object(args.pop());
    const kept = prefersScalar(bound) ? options.either?.position : undefined;
    for (const position of Object.keys(placed).map(Number)) {
      while (args.length < position) args.push(undefined);
      if (position !== kept) args[position] = placed[position];
    }
    while (args.length && last(args) === undefined) args.pop();
    return { ...bound, args };
  },
});
