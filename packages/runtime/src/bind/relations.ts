import { refuse } from '../mistakes/mistake.js';
import { conflict, requires } from '../mistakes/sentences.js';
import { last } from '../portable/lists.js';
import type { Param } from '../schema.js';
import type { Binding, Bound, Given, Part } from '../stages.js';
import { toBoolean } from '../values/converters.js';
import { lastInput } from '../values/read.js';

/** A flag that is switched off counts as not given. */
function check({ params, givens }: Binding): void {
  const byKey = (key: string): Param | undefined => last(params.filter((each) => each.key === key));
  const inUse = (param: Param | undefined): Given | undefined => {
    const given = param && givens[param.name];
    const canBeOff = param?.flag || param?.negations;
    return given && canBeOff && toBoolean(String(lastInput(given))) === false ? undefined : given;
  };
  for (const param of params) {
    const from = inUse(param)?.from;
    if (!from) continue;
    for (const key of param.requires ?? []) {
      const other = byKey(key);
      if (!inUse(other)) refuse(requires(from, other?.name ?? key));
    }
    for (const key of param.conflicts ?? []) {
      const other = inUse(byKey(key));
      if (other) refuse(conflict(from, other.from));
    }
  }
}

/** `@requires` and `@conflicts`. */
export const relations: Part = (inner) => ({
  bind(line): Bound {
    const bound = inner.bind(line);
    check(bound);
    return bound;
  },
});
