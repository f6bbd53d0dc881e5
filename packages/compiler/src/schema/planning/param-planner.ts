// Walks a parameter's type and decides what of it the command line can offer.
import { type LeftOut, takesJson } from '@zeroarg/runtime';
import { LIMITS } from '../../support/limits.js';
import {
  type Field,
  isAbortSignal,
  isNullish,
  type ObjectShape,
  type Shape,
  type Union,
} from '../../signature/signature.js';
import { warnOfDoubts } from '../commands/warnings.js';
import {
  AFTER_DASHES,
  type Draft,
  leftOutOf,
  type Outcome,
  type Unfit,
  unfitForJson,
  unfitOf,
  withJson,
  withUnionLeftOut,
} from './param-plan.js';
import { type DiagnosticCollector, LimitPassed } from '../support/diagnostics.js';
import { NO_VALUES } from '../json/graph.js';
import type { JsonOffers } from '../json/policy.js';
import { asksForJson, isTreeOfData } from '../json/planner.js';
import { isSpellable } from '../support/names.js';
import { NO_TYPED_PROPERTY, planValue } from '../values/plan-value.js';

export interface Role {
  /** Objects become options, as they do everywhere but in a positional. */
  nests?: boolean;
  /** What it is a part of cannot be left out. */
  isNeeded: boolean;
  /** It is to be JSON, though words could give it. */
  asJson?: boolean;
}

/** Why an option may not be offered. The reason completes "it is …". */
export type Veto = (key: string, field: Field) => string | undefined;

export class ParamPlanner {
  private propertiesRead = 0;
  private readonly enclosing: ObjectShape[] = [];

  /** @param veto Says why an option may not be offered, to complete "it is …" */
  constructor(
    private readonly findings: DiagnosticCollector,
    readonly json: JsonOffers,
    private readonly veto?: Veto,
  ) {}

  draft(field: Field, path: string[], role: Role): Outcome {
    const outcome = this.outcomeOf(field, path, role);
    const name = path.join('.');
    const reason = name && 'field' in outcome && outcome.value && this.veto?.(name, field);
    return reason ? { optional: outcome.optional, unfit: [{ field, name, reason }] } : outcome;
  }

  private outcomeOf(field: Field, path: string[], role: Role): Outcome {
    const name = path.join('.') || field.name;
    const type = field.type();
    this.checkUnion(type, field, name);
    warnOfDoubts(field.doc, field.span, this.findings);
    const optional =
      field.optional || !!field.initializer || type.some(({ kind }) => kind === 'undefined');
    const isNullable = type.some(({ kind }) => kind === 'null');
    const isTagged = asksForJson(field);
    const objects = role.nests && !isTagged ? type.filter((shape) => shape.kind === 'object') : [];
    const others = objects.length ? type.filter((shape) => shape.kind !== 'object') : type;
    const plan = planValue(others);
    const { value, seen } = plan;
    this.checkUnion(seen.slice(others.length), field, name);
    const draft: Draft = { field, path, type, optional, value, variants: [], leftOut: [] };

    if (this.reportUnreadable(seen, field)) return { optional: true, unfit: [] };
    const isSignal = isAbortSignal(type);
    if (isSignal && !optional) return { ...draft, isSignal };
    if (path.length && !isSpellable(field.name) && name !== AFTER_DASHES) {
      return {
        optional,
        unfit: [{ field, name, reason: 'named with a space, a leading dash or an equals sign' }],
      };
    }
    const isOption = path.length > 0;
    const isNeeded = role.isNeeded && !(isOption && (optional || isNullable));
    const candidate = { field, name, type, optional, isOption, isNeeded };
    if (isTagged || role.asJson) {
      const json = this.json.instead(
        { ...candidate, isNeeded: true },
        isTagged ? 'never' : 'plain',
      );
      // The author asked for it, so it is not left out quietly.
      if (!json.value && isTagged && !field.library)
        return { optional: false, unfit: unfitForJson(json, candidate) };
      if (json.value || !isTagged) return withJson(draft, json, candidate);
    }

    const tree = !objects.length && isTreeOfData(type) && this.json.instead(candidate, 'last');
    if (tree && tree.value) return withJson(draft, tree, candidate);

    const unfit = unfitOf(plan.dropped, candidate);
    const dropped = [...plan.dropped];
    for (const object of objects) {
      const reasons = this.addVariant(object, draft, isNeeded && !value && objects.length === 1);
      unfit.push(...reasons);
      // What a property rules out for options, it rules out for JSON.
      if (reasons[0]?.name === name) dropped.push(object);
    }
    // The first side that is complete wins, and an omitted list of JSON values would complete one.
    const needsJson = (side: Draft[]): boolean => side.some((d) => d.isFallback && !d.optional);
    draft.variants.sort((a, b) => Number(needsJson(a)) - Number(needsJson(b)));
    const isOptions = role.nests && !isOption;
    if (value || draft.variants.length) {
      const more = isOptions ? undefined : this.json.beside(candidate, plan, dropped);
      if (!more) return withUnionLeftOut(draft, name, unfit, plan);
      const items = more.value.collect && !takesJson(more.value);
      const extended = {
        ...draft,
        value: more.value,
        leftOut: [...draft.leftOut, ...more.leftOut],
      };
      const still = [...unfitOf(more.dropped, candidate), ...unfit.filter((u) => u.name !== name)];
      return withUnionLeftOut(extended, name, still, items ? plan : undefined);
    }

    const json = !isOptions && dropped.length ? this.json.fallback(candidate) : undefined;
    if (json?.value) return withJson({ ...draft, isFallback: true }, json, candidate);
    const reasons = json ? unfitForJson(json, candidate) : unfit;
    // `callback: Function | null` can still be null, as an object that is never mentioned.
    if (isOption && !optional && isNullable) return { ...draft, leftOut: leftOutOf(name, reasons) };
    const isEmpty = !reasons.length && !optional;
    return { optional, unfit: isEmpty ? [{ field, name, reason: NO_VALUES.reason }] : reasons };
  }

  private checkUnion(members: Union, field: Field, name: string): void {
    if (members.filter((shape) => !isNullish(shape)).length <= LIMITS.union) return;
    throw new LimitPassed(`'${name}' is a union of more than ${LIMITS.union} members`, field.span);
  }

  private checkProperties(count: number, { span: place }: Field): void {
    if (count <= LIMITS.properties) return;
    throw new LimitPassed(
      `the options' type has more than ${LIMITS.properties} properties in all`,
      place,
    );
  }

  /** The innermost instance of a generic type shows how many there would be, without reading them. */
  private checkBranching(object: ObjectShape, field: Field): void {
    const fields = object.fields();
    const isNewInstance = (shape: Shape): boolean =>
      shape.kind === 'object' &&
      shape.origin === object.origin &&
      ![object, ...this.enclosing].some(({ id }) => id === shape.id);
    const branches = fields.filter((each) => each.optional && each.type().some(isNewInstance));
    this.checkProperties(fields.length * branches.length ** (LIMITS.instances - 1), field);
  }

  /** A dependency's unreadable type, often an optional peer, is merely one that cannot be typed. */
  private reportUnreadable(shapes: Shape[], field: Field): boolean {
    const broken = shapes.find((shape) => shape.kind === 'broken');
    if (broken && !field.library) this.findings.error(field.span, broken.message, broken.fix);
    if (shapes.some((shape) => shape.kind === 'untyped' && shape.warn)) {
      this.findings.warn(
        field.span,
        `'${field.name}' has no type, so it takes a number where the word looks like one, else text`,
        'give it a type or a default',
      );
    }
    return !!broken && !field.library;
  }

  private addVariant(object: ObjectShape, draft: Draft, isNeeded: boolean): Unfit[] {
    const { field, path } = draft;
    const name = path.join('.') || field.name;
    const instances = this.enclosing.filter(
      ({ origin }) => origin !== undefined && origin === object.origin,
    );
    if (this.enclosing.some(({ id }) => id === object.id) || instances.length >= LIMITS.instances) {
      return [{ field, name, reason: 'recursive' }];
    }
    if (path.length >= LIMITS.depth) {
      throw new LimitPassed(`'${name}' is nested more than ${LIMITS.depth} deep`, field.span);
    }

    const members: Draft[] = [];
    const leftOut: LeftOut[] = [];
    const unfit: Unfit[] = [];
    this.checkProperties(object.size?.() ?? 0, field);
    const fields = object.fields();
    if (instances.length === LIMITS.instances - 1) this.checkBranching(object, field);
    this.enclosing.push(object);
    for (const member of fields) {
      this.checkProperties(++this.propertiesRead, field);
      const memberPath = [...path, member.name];
      const outcome = this.draft(member, memberPath, { nests: true, isNeeded });
      if ('field' in outcome) members.push(outcome);
      else if (outcome.optional) leftOut.push(...leftOutOf(memberPath.join('.'), outcome.unfit));
      else unfit.push(...outcome.unfit);
      // At the top, go on to tell the author of every such property.
      if (unfit.length && path.length) break;
    }
    this.enclosing.pop();

    if (unfit.length) return unfit;
    if (path.length && !members.length && (draft.optional || !fields.length)) {
      return [{ field, name, reason: NO_TYPED_PROPERTY }];
    }
    draft.variants.push(members);
    draft.leftOut.push(...leftOut);
    if (object.index)
      draft.leftOut.push({
        name: [...path, '*'].join('.'),
        reason: 'it is an index signature beside named properties',
      });
    return [];
  }
}
