import { refuse } from '../mistakes/mistake.js';
import { conflict, requires } from '../mistakes/sentences.js';
import { last } from '../portable/lists.js';
import { afterSupply } from '../program/with-stages.js';
import type { Param } from '../schema.js';
import type { Binding, Bound, Given, Givens, Part, Stages } from '../stages.js';
import { toBoolean } from '../values/converters.js';
import { lastInput } from '../values/read.js';
import { rankOf } from './measures.js';

/** `0` is a number to `number | false`, and `off` is text to `string | false`. */
function isOff(given: Given, stages: Stages): boolean {
  const { flag, negations, count, alone, words } = given.param;
  const input = lastInput(given) ?? '';
  if (!(flag || negations) || toBoolean(String(input)) !== false) return false;
  const values = [...(alone?.accepts ?? []), ...(words[0]?.accepts ?? [])].map((accept) =>
    typeof input === 'string' ? stages.convert(input, accept) : input.convert(accept, stages),
  );
  return !!count || (values.find((value) => value !== undefined) ?? false) === false;
}

/** A flag that is switched off counts as not given. */
function inUse(param: Param | undefined, { givens, line }: Binding): Given | undefined {
  const given = param && givens[param.name];
  return given && isOff(given, line.program.stages) ? undefined : given;
}

/** What a param's tag names. Where a command reuses a global option's key, each means its own. */
function byKey(key: string, from: Param, { params, line }: Binding): Param | undefined {
  const globals = line.program.schema.globals?.params ?? [];
  const found = params.filter((each) => each.key === key);
  const isSibling = (each: Param): boolean =>
    !!each.spellings && globals.includes(each) === globals.includes(from);
  return last(found.filter(isSibling)) ?? last(found);
}

/** What was given that a param conflicts with, whichever of the two has the tag. */
export function rivalsOf(param: Param, binding: Binding): Given[] {
  const { params } = binding;
  const names = (one: Param, other: Param): boolean =>
    !!one.conflicts?.some((key) => byKey(key, one, binding) === other);
  return params
    .filter((other) => names(param, other) || names(other, param))
    .map((other) => inUse(other, binding))
    .filter((given) => given !== undefined);
}

/** A stronger source replaces what it conflicts with, and what was replaced replaces nothing. */
function withoutReplaced(binding: Binding): Givens {
  const givens = { ...binding.givens };
  const weakestLast = binding.params
    .map((param) => inUse(param, binding))
    .filter((given) => given !== undefined)
    // oxlint-disable-next-line no-array-sort -- old engines have no toSorted
    .sort((a, b) => rankOf(a) - rankOf(b));
  for (const { param, rank } of weakestLast) {
    if (rank && rivalsOf(param, { ...binding, givens }).some((rival) => rankOf(rival) < rank))
      delete givens[param.name];
  }
  return givens;
}

function check(binding: Binding): void {
  const { params } = binding;
  for (const param of params) {
    const from = inUse(param, binding)?.from;
    if (!from) continue;
    for (const key of param.requires ?? []) {
      const other = byKey(key, param, binding);
      const name = other?.name ?? key;
      if (!inUse(other, binding)) refuse({ ...requires(from, name), lacks: name });
    }
    for (const key of param.conflicts ?? []) {
      const other = inUse(byKey(key, param, binding), binding);
      if (other) refuse(conflict(from, other.from));
    }
  }
}

declare module '../mistakes/mistake.js' {
  interface Mistake {
    /** The name of a param that would mend it by being given. */
    readonly lacks?: string;
  }
}

/** `@requires` and `@conflicts`. */
export const relations: Part = (inner) => ({
  bind(line): Bound {
    const bound = inner.bind(afterSupply(line, withoutReplaced));
    check(bound);
    return bound;
  },
});
