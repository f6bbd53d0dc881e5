// Walks a parameter's type and decides what of it the command line can offer.
import type { LeftOut, Value } from '@zeroarg/runtime';
import { LIMITS } from '../limits.js';
import { isNullish, type Field, type ObjectShape, type Shape, type Union } from '../signature.js';
import { warnOfDoubts } from './doubts.js';
import { type Findings, LimitPassed } from './findings.js';
import { isSpellable } from './names.js';
import { describeShape, planValue } from './value.js';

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

/** A generic type that holds a new instance of itself never repeats, so count its instances. */
const SAME_ORIGIN_AS_RECURSION = 4;

export class Drafter {
  private propertiesRead = 0;
  private readonly enclosing: ObjectShape[] = [];

  constructor(private readonly findings: Findings) {}

  /** @param nests Whether objects become options, as they do everywhere but in a positional */
  draft(field: Field, path: string[], nests: boolean): Outcome {
    const name = path.join('.') || field.name;
    const type = field.type();
    this.checkUnion(type, field, name);
    warnOfDoubts(field.doc, field.place, this.findings);
    const optional =
      field.optional || !!field.initializer || type.some(({ kind }) => kind === 'undefined');
    const objects = nests ? type.filter((shape) => shape.kind === 'object') : [];
    const others = type.filter((shape) => !nests || shape.kind !== 'object');
    const { value, dropped, seen } = planValue(others);
    this.checkUnion(seen.slice(others.length), field, name);
    const unfit = dropped.map((shape): Unfit => ({ field, name, reason: describeShape(shape) }));
    const draft: Draft = { field, path, type, optional, value, variants: [], leftOut: [] };

    if (this.reportUnreadable(seen, field)) return { optional: true, unfit: [] };
    const isSignal =
      type.length > 0 && type.every((shape) => shape.kind === 'unsupported' && shape.isSignal);
    if (isSignal && !optional) return { ...draft, isSignal };
    if (path.length && !isSpellable(field.name) && name !== AFTER_DASHES) {
      return {
        optional,
        unfit: [{ field, name, reason: 'named with a space, a leading dash or an equals sign' }],
      };
    }
    for (const object of objects) unfit.push(...this.addVariant(object, draft, name));
    if (!value && !draft.variants.length) {
      // `callback: Function | null` can still be null, as an object that is never mentioned.
      if (path.length && !optional && type.some(({ kind }) => kind === 'null')) {
        return { ...draft, leftOut: leftOutOf(name, unfit) };
      }
      const isEmpty = !unfit.length && !optional;
      return {
        optional,
        unfit: isEmpty
          ? [{ field, name, reason: 'of a type with no values to choose from' }]
          : unfit,
      };
    }
    const items = dropped.length ? [] : seen.slice(others.length);
    const item = items.find(({ kind }) => kind === 'object' || kind === 'unsupported');
    if (item)
      draft.leftOut.push({ name, reason: `one kind of its items is ${describeShape(item)}` });
    for (const each of unfit) {
      const culprit = each.name === name ? 'is' : `needs ${each.name}, which is`;
      draft.leftOut.push({ name, reason: `one member of its union ${culprit} ${each.reason}` });
    }
    return draft;
  }

  private checkUnion(members: Union, field: Field, name: string): void {
    if (members.filter((shape) => !isNullish(shape)).length <= LIMITS.union) return;
    throw new LimitPassed(`'${name}' is a union of more than ${LIMITS.union} members`, field.place);
  }

  /** A dependency's unreadable type, often an optional peer, is merely one that cannot be typed. */
  private reportUnreadable(shapes: Shape[], field: Field): boolean {
    const broken = shapes.find((shape) => shape.kind === 'broken');
    if (broken && !field.library) this.findings.error(field.place, broken.message, broken.fix);
    if (shapes.some((shape) => shape.kind === 'untyped' && shape.warn)) {
      this.findings.warn(
        field.place,
        `'${field.name}' has no type, so it takes a number where the word looks like one, else text`,
        'give it a type or a default',
      );
    }
    return !!broken && !field.library;
  }

  private addVariant(object: ObjectShape, draft: Draft, name: string): Unfit[] {
    const { field, path } = draft;
    const instances = this.enclosing.filter(
      ({ origin }) => origin !== undefined && origin === object.origin,
    );
    if (
      this.enclosing.some(({ id }) => id === object.id) ||
      instances.length >= SAME_ORIGIN_AS_RECURSION
    ) {
      return [{ field, name, reason: 'recursive' }];
    }
    if (path.length >= LIMITS.depth) {
      throw new LimitPassed(`'${name}' is nested more than ${LIMITS.depth} deep`, field.place);
    }

    const members: Draft[] = [];
    const leftOut: LeftOut[] = [];
    const unfit: Unfit[] = [];
    const fields = object.fields();
    this.enclosing.push(object);
    for (const member of fields) {
      if (++this.propertiesRead > LIMITS.properties) {
        throw new LimitPassed(
          `the options' type has more than ${LIMITS.properties} properties in all`,
          field.place,
        );
      }
      const memberPath = [...path, member.name];
      const outcome = this.draft(member, memberPath, true);
      if ('field' in outcome) members.push(outcome);
      else if (outcome.optional) leftOut.push(...leftOutOf(memberPath.join('.'), outcome.unfit));
      else unfit.push(...outcome.unfit);
      // At the top, go on to tell the author of every such property.
      if (unfit.length && path.length) break;
    }
    this.enclosing.pop();

    if (unfit.length) return unfit;
    if (path.length && !members.length && (draft.optional || !fields.length)) {
      return [{ field, name, reason: 'an object with no property that can be typed' }];
    }
    draft.variants.push(members);
    draft.leftOut.push(...leftOut);
    if (object.hasIndex)
      draft.leftOut.push({
        name: [...path, '*'].join('.'),
        reason: 'it is an index signature beside named properties',
      });
    return [];
  }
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
