import { entriesOf } from '../portable/objects.js';

export type ErrorClass = new (message?: string, options?: { cause?: unknown }) => Error;

/** Marks our errors, since `import` and `require` each load a class of their own. */
const BRAND = 'zeroargError';

export function isBranded(value: unknown, name: string): boolean {
  return Object(value)[BRAND] === name;
}

/**
 * The base of one public error class, which must extend it directly.
 * @param fields Put on the prototype, where they are not enumerable
 */
export function errorClass(name: string, fields: object = {}): ErrorClass {
  class Base extends Error {
    constructor(message?: string, options?: { cause?: unknown }) {
      super(message, options);
      // Down-levelled for an old engine, `super` gives a plain error.
      if (Object.setPrototypeOf) Object.setPrototypeOf(this, new.target.prototype);
      else Object(this).__proto__ = new.target.prototype;
    }
  }
  for (const [key, value] of entriesOf({ ...fields, name, [BRAND]: name }))
    Object.defineProperty(Base.prototype, key, { value, writable: true, configurable: true });
  if (typeof Symbol === 'function' && Symbol.hasInstance) {
    Object.defineProperty(Base, Symbol.hasInstance, {
      value(this: ErrorClass, value: object): boolean {
        // A user's subclass inherits this, and must not match its siblings.
        const isPublicClass = Object.getPrototypeOf(this) === Base;
        return isPublicClass ? isBranded(value, name) : this.prototype.isPrototypeOf(value);
      },
    });
  }
  return Base;
}
