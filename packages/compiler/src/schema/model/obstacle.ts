// Why a command line cannot give some part of a type, and where in the type that part is.
import type { LeftOut } from '@zeroarg/runtime';

/** The step from a collection to its items. */
export const ITEM = Symbol('item');

/** Property names and `ITEM`s. `['steps', ITEM, 'run']` is shown as `steps[].run`. */
export type TypePath = (string | typeof ITEM)[];

export interface Obstacle {
  path: TypePath;
  /** Completes "it is …". */
  reason: string;
  /**
   * The path starts at a property of the options, and leaves the parameter out. The path alone does
   * not show that if the two have the same name, as in `(hook: { hook: () => void })`.
   */
  startsAtProperty?: true;
}

/** A part of a type that the command line does without. It is stored as a `LeftOut`. */
export interface Exclusion {
  path: TypePath;
  /** A whole clause, such as "it is a function". */
  reason: string;
}

export const NO_TYPED_PROPERTY = 'an object with no property that can be typed';
export const NO_VALUES = 'of a type with no values to choose from';

export function isSamePath(a: TypePath, b: TypePath): boolean {
  return a.length === b.length && a.every((step, index) => step === b[index]);
}

/** True if the obstacle is the value at `path` itself, and not something inside that value. */
export function isObstacleAt(path: TypePath, obstacle: Obstacle): boolean {
  return !obstacle.startsAtProperty && isSamePath(path, obstacle.path);
}

export function formatPath(path: TypePath): string {
  return path.map((step, index) => (step === ITEM ? '[]' : index ? `.${step}` : step)).join('');
}

/**
 * Says why the value at `path` cannot be given: "is a function" if the obstacle is the value itself,
 * and "needs hooks.run, which is a function" if the obstacle is inside it.
 */
export function explainObstacle(path: TypePath, obstacle: Obstacle): string {
  return isObstacleAt(path, obstacle)
    ? `is ${obstacle.reason}`
    : `needs ${formatPath(obstacle.path)}, which is ${obstacle.reason}`;
}

/** Excludes the value at `path` because of its first obstacle, if it has any. */
export function excludeFor(path: TypePath, [first]: Obstacle[]): Exclusion[] {
  return first ? [{ path, reason: `it ${explainObstacle(path, first)}` }] : [];
}

export function toLeftOut({ path, reason }: Exclusion): LeftOut {
  return { name: formatPath(path), reason };
}
