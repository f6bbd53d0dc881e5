// Stops the planning of a command whose types are too large, before they can hang the build.
import { type Field, isNullish, type ObjectShape, type Shape } from '../../signature/signature.js';
import { LIMITS } from '../../support/limits.js';
import { formatPath, type TypePath } from '../model/obstacle.js';
import { LimitExceededError } from '../support/diagnostics.js';

export class SizeGuard {
  private propertiesRead = 0;
  /** The objects that are being planned, from the outermost. */
  private readonly enclosing: ObjectShape[] = [];

  checkUnion(members: Shape[], field: Field, path: TypePath): void {
    if (members.filter((shape) => !isNullish(shape)).length <= LIMITS.union) return;
    const message = `'${formatPath(path)}' is a union of more than ${LIMITS.union} members`;
    throw new LimitExceededError(message, field.span);
  }

  /** A generic type can hold a new instance of itself at each level, so instances count too. */
  isRecursive(object: ObjectShape): boolean {
    return (
      this.enclosing.some(({ id }) => id === object.id) ||
      this.countInstances(object) >= LIMITS.instances
    );
  }

  /** Returns the object's fields. Call `leave` once they are planned. */
  enter(object: ObjectShape, field: Field, path: string[]): Field[] {
    if (path.length >= LIMITS.depth) {
      const message = `'${formatPath(path)}' is nested more than ${LIMITS.depth} deep`;
      throw new LimitExceededError(message, field.span);
    }
    checkPropertyCount(object.size?.() ?? 0, field);
    const fields = object.fields();
    if (this.countInstances(object) === LIMITS.instances - 1) this.checkBranching(object, field);
    this.enclosing.push(object);
    return fields;
  }

  leave(): void {
    this.enclosing.pop();
  }

  /** @param owner The field whose type has the property */
  countProperty(owner: Field): void {
    checkPropertyCount(++this.propertiesRead, owner);
  }

  private countInstances({ origin }: ObjectShape): number {
    if (origin === undefined) return 0;
    return this.enclosing.filter((outer) => outer.origin === origin).length;
  }

  /**
   * Predicts the number of properties from a generic type's innermost instance, without reading
   * all.
   */
  private checkBranching(object: ObjectShape, field: Field): void {
    const fields = object.fields();
    const isNewInstance = (shape: Shape): boolean =>
      shape.kind === 'object' &&
      shape.origin === object.origin &&
      ![object, ...this.enclosing].some(({ id }) => id === shape.id);
    const branches = fields.filter((each) => each.optional && each.type().some(isNewInstance));
    checkPropertyCount(fields.length * branches.length ** (LIMITS.instances - 1), field);
  }
}

function checkPropertyCount(count: number, { span }: Field): void {
  if (count <= LIMITS.properties) return;
  const message = `the options' type has more than ${LIMITS.properties} properties in all`;
  throw new LimitExceededError(message, span);
}
