// Walks a parameter's type and decides how the command line gives each part: as words, as nested
// options, as JSON, or not at all.
import { takesJson } from '@zeroarg/runtime';
import {
  type Field,
  isAbortSignal,
  type ObjectShape,
  type Shape,
} from '../../signature/signature.js';
import { asksForJson, isRecursiveData } from '../json/planner.js';
import type { JsonCandidate, JsonPolicy } from '../json/policy.js';
import {
  excludeFor,
  type Exclusion,
  isObstacleAt,
  NO_TYPED_PROPERTY,
  NO_VALUES,
} from '../model/obstacle.js';
import { isAfterDashesPath } from '../model/param-name.js';
import type { DiagnosticCollector } from '../support/diagnostics.js';
import { isSpellable } from '../support/names.js';
import { planValue, type ValuePlan } from '../values/plan-value.js';
import {
  applyJsonPlan,
  describeDropped,
  excludeUnionMembers,
  type FieldObstacle,
  getShownPath,
  isNullable,
  isPlanned,
  locateJsonObstacle,
  type ParamPlan,
  type PlanResult,
} from './param-plan.js';
import { SizeGuard } from './size-guard.js';

export interface PlanContext {
  /** An object becomes options, as it does everywhere except in a positional. */
  expandsObjects?: boolean;
  /** The object or call that the field belongs to cannot be left out. */
  isNeeded: boolean;
  /** Use JSON even if words could give the type. */
  forcesJson?: boolean;
}

/** Returns why an option must be left out, to complete "it is …". */
export type OptionVeto = (path: string[], field: Field) => string | undefined;

/** The members of a union that neither words nor nested options give, and why. */
interface Remainder {
  dropped: Shape[];
  obstacles: FieldObstacle[];
}

export class ParamPlanner {
  private readonly guard = new SizeGuard();

  constructor(
    private readonly diagnostics: DiagnosticCollector,
    readonly json: JsonPolicy,
    private readonly veto?: OptionVeto,
  ) {}

  plan(field: Field, path: string[], context: PlanContext): PlanResult {
    const result = this.planField(field, path, context);
    const isOptionValue = path.length > 0 && isPlanned(result) && !!result.value;
    const reason = isOptionValue && this.veto?.(path, field);
    return reason ? { optional: result.optional, obstacles: [{ field, path, reason }] } : result;
  }

  private planField(field: Field, path: string[], context: PlanContext): PlanResult {
    const shownPath = getShownPath({ field, path });
    const type = field.type();
    this.guard.checkUnion(type, field, shownPath);
    this.diagnostics.addDocWarnings(field.doc, field.span);
    const optional =
      field.optional || !!field.initializer || type.some(({ kind }) => kind === 'undefined');
    const isTaggedJson = asksForJson(field);
    const expandsObjects = context.expandsObjects && !isTaggedJson;
    const objects = expandsObjects ? type.filter((shape) => shape.kind === 'object') : [];
    const others = objects.length ? type.filter((shape) => shape.kind !== 'object') : type;
    const words = planValue(others);
    this.guard.checkUnion(words.seen.slice(others.length), field, shownPath);
    const { value } = words;
    const plan: ParamPlan = { field, path, type, optional, value, variants: [], exclusions: [] };

    if (this.reportUnreadableTypes(words.seen, field)) return { optional: true, obstacles: [] };
    if (isAbortSignal(type) && !optional) return { ...plan, isSignal: true };
    const isOption = path.length > 0;
    if (isOption && !isSpellable(field.name) && !isAfterDashesPath(path)) {
      const reason = 'named with a space, a leading dash or an equals sign';
      return { optional, obstacles: [{ field, path, reason }] };
    }

    const isNeeded = context.isNeeded && !(isOption && (optional || isNullable(plan)));
    const candidate = { field, path: shownPath, type, optional, isOption, isNeeded };
    if (isTaggedJson || context.forcesJson) {
      const result = this.planRequestedJson(plan, candidate, isTaggedJson);
      if (result) return result;
    }
    if (!objects.length && isRecursiveData(type)) {
      const json = this.json.planInsteadOfWords(candidate, 'json-first');
      if (json.value) return applyJsonPlan(plan, json, candidate);
    }

    const remainder = this.addVariants(plan, objects, words, candidate);
    // The options parameter itself is never JSON, unless it has a tag that says so.
    const allowsJson = isOption || !context.expandsObjects;
    return value || plan.variants.length
      ? this.finishPlan(plan, words, remainder, candidate, allowsJson)
      : this.planLastResort(plan, remainder, candidate, allowsJson);
  }

  /** Returns nothing if a library's tag asks for JSON in vain, so that words are tried instead. */
  private planRequestedJson(
    plan: ParamPlan,
    candidate: JsonCandidate,
    isTagged: boolean,
  ): PlanResult | undefined {
    const mode = isTagged ? 'json-only' : 'obvious-json';
    const json = this.json.planInsteadOfWords({ ...candidate, isNeeded: true }, mode);
    if (json.value || !isTagged) return applyJsonPlan(plan, json, candidate);
    if (plan.field.library) return undefined;
    // The author asked for JSON, so even an optional value is not left out silently.
    return { optional: false, obstacles: [locateJsonObstacle(json.obstacle, candidate)] };
  }

  private addVariants(
    plan: ParamPlan,
    objects: ObjectShape[],
    words: ValuePlan,
    candidate: JsonCandidate,
  ): Remainder {
    const dropped = [...words.dropped];
    const obstacles = describeDropped(dropped, candidate);
    const isNeeded = candidate.isNeeded && !plan.value && objects.length === 1;
    for (const object of objects) {
      const found = this.addVariant(plan, object, isNeeded);
      obstacles.push(...found);
      // JSON may help with an obstacle in the object itself, such as recursion. A property that
      // rules out options would rule out JSON too.
      if (found[0] && isObstacleAt(candidate.path, found[0])) dropped.push(object);
    }
    // At run time the first complete variant wins. An omitted list of JSON values counts as empty
    // and would complete its variant, so variants that need JSON go last.
    const needsJson = (variant: ParamPlan[]): boolean =>
      variant.some(({ isJsonFallback, optional }) => isJsonFallback && !optional);
    plan.variants.sort((a, b) => Number(needsJson(a)) - Number(needsJson(b)));
    return { dropped, obstacles };
  }

  /** Adds an object's properties to a plan as nested options, or returns why that is impossible. */
  private addVariant(plan: ParamPlan, object: ObjectShape, isNeeded: boolean): FieldObstacle[] {
    const { field, path } = plan;
    if (this.guard.isRecursive(object))
      return [{ field, path: getShownPath(plan), reason: 'recursive' }];

    const members: ParamPlan[] = [];
    const exclusions: Exclusion[] = [];
    const obstacles: FieldObstacle[] = [];
    const properties = this.guard.enter(object, field, path);
    for (const property of properties) {
      this.guard.countProperty(field);
      const propertyPath = [...path, property.name];
      const result = this.plan(property, propertyPath, { expandsObjects: true, isNeeded });
      if (isPlanned(result)) members.push(result);
      else if (result.optional) exclusions.push(...excludeFor(propertyPath, result.obstacles));
      else obstacles.push(...result.obstacles);
      // One obstacle rules out a nested object. At the top, the author is told about all of them.
      if (obstacles.length && path.length) break;
    }
    this.guard.leave();

    if (obstacles.length)
      return path.length
        ? obstacles
        : obstacles.map((each) => ({ ...each, startsAtProperty: true }));
    if (path.length && !members.length && (plan.optional || !properties.length))
      return [{ field, path, reason: NO_TYPED_PROPERTY }];
    plan.variants.push(members);
    plan.exclusions.push(...exclusions);
    if (object.index) {
      const reason = 'it is an index signature beside named properties';
      plan.exclusions.push({ path: [...path, '*'], reason });
    }
    return [];
  }

  /** Words or nested options give at least a part of the type. JSON may give more of it. */
  private finishPlan(
    plan: ParamPlan,
    words: ValuePlan,
    { dropped, obstacles }: Remainder,
    candidate: JsonCandidate,
    allowsJson: boolean,
  ): ParamPlan {
    const itemShapes = words.dropped.length
      ? []
      : words.seen.filter((shape) => !plan.type.includes(shape));
    const json = allowsJson ? this.json.planBesideWords(candidate, words, dropped) : undefined;
    if (!json) return excludeUnionMembers(plan, obstacles, itemShapes);

    const { value } = json;
    const extended = { ...plan, value, exclusions: [...plan.exclusions, ...json.exclusions] };
    const remaining = [
      ...describeDropped(json.dropped, candidate),
      ...obstacles.filter((obstacle) => !isObstacleAt(candidate.path, obstacle)),
    ];
    const hasPlainItems = value.collect && !takesJson(value);
    return excludeUnionMembers(extended, remaining, hasPlainItems ? itemShapes : []);
  }

  /** Neither words nor nested options give any part of the type. */
  private planLastResort(
    plan: ParamPlan,
    remainder: Remainder,
    candidate: JsonCandidate,
    allowsJson: boolean,
  ): PlanResult {
    const { field, path, optional, isOption } = candidate;
    const json =
      allowsJson && remainder.dropped.length ? this.json.planFallback(candidate) : undefined;
    if (json?.value) return applyJsonPlan({ ...plan, isJsonFallback: true }, json, candidate);
    const obstacles = json ? [locateJsonObstacle(json.obstacle, candidate)] : remainder.obstacles;
    // `callback: Function | null` can still be null, like an object none of whose options is given.
    if (isOption && !optional && isNullable(plan))
      return { ...plan, exclusions: excludeFor(path, obstacles) };
    if (obstacles.length || optional) return { optional, obstacles };
    return { optional, obstacles: [{ field, path, reason: NO_VALUES }] };
  }

  /**
   * Returns true if it reported an error. An unresolved type in a dependency is not an error,
   * because it often comes from an optional peer: the field just cannot be given.
   */
  private reportUnreadableTypes(shapes: Shape[], field: Field): boolean {
    const broken = field.library ? undefined : shapes.find((shape) => shape.kind === 'broken');
    if (broken) this.diagnostics.error(field.span, broken.message, broken.fix);
    if (shapes.some((shape) => shape.kind === 'untyped' && shape.warn)) {
      this.diagnostics.warn(
        field.span,
        `'${field.name}' has no type, so its value is a number if it looks like one, and a string otherwise`,
        'give it a type or a default',
      );
    }
    return !!broken;
  }
}
