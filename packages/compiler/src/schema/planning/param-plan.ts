// What the command line can offer of a parameter or property, and why it cannot offer the rest.
import type { LeftOut, Value } from '@zeroarg/runtime';
import type { Field, Shape, Union } from '../../signature/signature.js';
import type { Obstacle } from '../json/graph.js';
import type { JsonPlan } from '../json/planner.js';
import { describeShape, type ValuePlan } from '../values/plan-value.js';

/** A parameter or property that can be offered: as a value, as nested options, or as either. */
export interface Draft {
  field: Field;
  /** The properties that lead to it. Empty for a parameter. */
  path: string[];
  type: Union;
  optional: boolean;
  value?: Value;
  variants: Draft[][];
  leftOut: LeftOut[];
  /** A required `AbortSignal`, which the runtime supplies. */
  isSignal?: boolean;
  /** It is JSON because words give nothing of it. */
  isFallback?: boolean;
}

/** Why something cannot be offered. The reason completes "it is …". */
export interface Unfit {
  field: Field;
  name: string;
  reason: string;
}

export type Outcome = Draft | { optional: boolean; unfit: Unfit[] };

/** The name under which the yargs dialect gives the words after `--`. */
export const AFTER_DASHES = '--';

type Subject = Pick<Unfit, 'field' | 'name'>;

export function unfitOf(shapes: Shape[], { field, name }: Subject): Unfit[] {
  return shapes.map((shape) => ({ field, name, reason: describeShape(shape) }));
}

export function unfitForJson(
  { obstacle }: { obstacle: Obstacle },
  { field, name }: Subject,
): Unfit[] {
  return [{ field, name: name + obstacle.path.join(''), reason: obstacle.reason }];
}

/** Notes the members of a union that are not offered. With a plan, those of its items too. */
export function withUnionLeftOut(
  draft: Draft,
  name: string,
  unfit: Unfit[],
  plan?: ValuePlan,
): Draft {
  const leftOut = [...draft.leftOut];
  const items =
    !plan || plan.dropped.length ? [] : plan.seen.filter((shape) => !draft.type.includes(shape));
  const item = items.find(({ kind }) => kind === 'object' || kind === 'unsupported');
  if (item) leftOut.push({ name, reason: `one kind of its items is ${describeShape(item)}` });
  for (const each of unfit) {
    const culprit = each.name === name ? 'is' : `needs ${each.name}, which is`;
    leftOut.push({ name, reason: `one member of its union ${culprit} ${each.reason}` });
  }
  return { ...draft, leftOut };
}

export function withJson(draft: Draft, plan: JsonPlan, subject: Subject): Outcome {
  if (!plan.value) return { optional: draft.optional, unfit: unfitForJson(plan, subject) };
  const { value, leftOut, dropped } = plan;
  return withUnionLeftOut({ ...draft, value, leftOut }, subject.name, unfitOf(dropped, subject));
}

export function leftOutOf(name: string, unfit: Unfit[]): LeftOut[] {
  return unfit.slice(0, 1).map((each) => ({
    name,
    reason:
      each.name === name
        ? `it is ${each.reason}`
        : `it needs ${each.name}, which is ${each.reason}`,
  }));
}

/** The paths to a parameter's signals, from the parameter. */
export function signalsIn({ isSignal, path, variants }: Draft): string[][] {
  return isSignal ? [path] : variants.flat().flatMap(signalsIn);
}
