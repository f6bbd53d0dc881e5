// What the command line can give of a parameter or property, and why it cannot give the rest.
import type { Value } from '@zeroarg/runtime';
import type { Field, Shape, Union } from '../../signature/signature.js';
import type { JsonCandidate } from '../json/policy.js';
import type { JsonPlan } from '../json/planner.js';
import { type Exclusion, explainObstacle, type Obstacle } from '../model/obstacle.js';
import { describeShape } from '../values/plan-value.js';

/** A parameter or property that can be given as a value, as nested options, or as either. */
export interface ParamPlan {
  field: Field;
  /** The properties that lead to it. Empty for a parameter, unless that becomes an option. */
  path: string[];
  type: Union;
  optional: boolean;
  value?: Value;
  /** The nested options: a list of properties for each object in the union. */
  variants: ParamPlan[][];
  exclusions: Exclusion[];
  /** It is a required `AbortSignal`, which the runtime supplies. */
  isSignal?: boolean;
  /** It is JSON because plain words cannot give it. */
  isJsonFallback?: boolean;
}

export interface FieldObstacle extends Obstacle {
  /** The field that an error points at. */
  field: Field;
}

/** A parameter or property that cannot be given. That is an error unless it is `optional`. */
export interface Rejection {
  optional: boolean;
  obstacles: FieldObstacle[];
}

export type PlanResult = ParamPlan | Rejection;

type Subject = Pick<JsonCandidate, 'field' | 'path'>;

export function isPlanned(result: PlanResult): result is ParamPlan {
  return 'field' in result;
}

export function isNullable({ type }: ParamPlan): boolean {
  return type.some(({ kind }) => kind === 'null');
}

/** The path that messages show. A parameter goes by its own name. */
export function getShownPath({ field, path }: Pick<ParamPlan, 'field' | 'path'>): string[] {
  return path.length ? path : [field.name];
}

export function describeDropped(shapes: Shape[], { field, path }: Subject): FieldObstacle[] {
  return shapes.map((shape) => ({ field, path, reason: describeShape(shape) }));
}

/** Puts the subject's path before that of an obstacle inside its JSON. */
export function locateJsonObstacle(obstacle: Obstacle, { field, path }: Subject): FieldObstacle {
  return { field, path: [...path, ...obstacle.path], reason: obstacle.reason };
}

/**
 * Records the members of a union that cannot be given, when others can.
 * @param itemShapes The shapes inside the value's collection, which may have such members too
 */
export function excludeUnionMembers(
  plan: ParamPlan,
  obstacles: Obstacle[],
  itemShapes: Shape[] = [],
): ParamPlan {
  const path = getShownPath(plan);
  const exclusions = [...plan.exclusions];
  const item = itemShapes.find(({ kind }) => kind === 'object' || kind === 'unsupported');
  if (item) exclusions.push({ path, reason: `one kind of its items is ${describeShape(item)}` });
  for (const obstacle of obstacles)
    exclusions.push({ path, reason: `one member of its union ${explainObstacle(path, obstacle)}` });
  return { ...plan, exclusions };
}

export function applyJsonPlan(plan: ParamPlan, json: JsonPlan, subject: Subject): PlanResult {
  if (!json.value)
    return { optional: plan.optional, obstacles: [locateJsonObstacle(json.obstacle, subject)] };
  const { value, exclusions, dropped } = json;
  return excludeUnionMembers({ ...plan, value, exclusions }, describeDropped(dropped, subject));
}

/** Lists the path from a parameter to each `AbortSignal` in it. */
export function listSignalPaths({ isSignal, path, variants }: ParamPlan): string[][] {
  return isSignal ? [path] : variants.flat().flatMap(listSignalPaths);
}
