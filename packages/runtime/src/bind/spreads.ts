import { last } from '../portable/lists.js';
import type { Bound, Part } from '../stages.js';

/** Leaves a gap for each parameter that is left out, and spreads a rest parameter's items. */
export const spreads: Part = (inner) => ({
  bind(line): Bound {
    const bound = inner.bind(line);
    const { positionals = [], options } = line.target;
    const slots: { skip?: number; spread?: true }[] = options
      ? [...positionals, options]
      : positionals;
    let args: unknown[] = [];
    slots.forEach(({ skip = 0, spread }, index) => {
      const value = bound.args[index];
      args = args.concat(Array.from({ length: skip }), spread ? (value ?? []) : [value]);
    });
    while (args.length && last(args) === undefined) args.pop();
    return { ...bound, args };
  },
});
