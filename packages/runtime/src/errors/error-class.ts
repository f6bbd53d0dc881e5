// Builds the public error classes. A process may hold several copies of the runtime, and `instanceof`
// must work across them.
import { objectEntries } from '../utils/objects.js';

export type ErrorClass = new (message?: string, options?: { cause?: unknown }) => Error;

/** The property that marks an error as ours. Its value is the name of the class. */
const BRAND = 'zeroargError';

export function isBranded(value: unknown, className: string): boolean {
  return Object(value)[BRAND] === className;
}

/**
 * Creates the base class for one public error class, which must extend it directly.
 * @param fields Defined on the prototype, so that they are not enumerable
 */
export function createErrorBase(name: string, fields: object = {}): ErrorClass {
  class Base extends Error {
    constructor(message?: string, options?: { cause?: unknown }) {
      super(message, options);
      // When this is compiled to ES5, `super` returns a plain Error, so the prototype is restored.
      if (Object.setPrototypeOf) Object.setPrototypeOf(this, new.target.prototype);
      else Object(this).__proto__ = new.target.prototype;
    }
  }
  for (const [key, value] of objectEntries({ ...fields, name, [BRAND]: name }))
    Object.defineProperty(Base.prototype, key, { value, writable: true, configurable: true });
  if (typeof Symbol === 'function' && Symbol.hasInstance) {
    Object.defineProperty(Base, Symbol.hasInstance, {
      value(this: ErrorClass, value: object): boolean {
        // A user's subclass inherits this method, and must match only its own instances.
        const isPublicClass = Object.getPrototypeOf(this) === Base;
        return isPublicClass ? isBranded(value, name) : this.prototype.isPrototypeOf(value);
      },
    });
  }
  return Base;
}
