import { entriesOf } from '../portable/objects.js';

export type ErrorClass = new (message?: string, options?: { cause?: unknown }) => Error;

/** Marks our errors, since a process may hold several copies of a class. */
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

/**
 * The same class from every entry. Each entry has its own copy of the code, since one more module to
 * load would slow every start.
 */
export function onePerProcess<Class extends ErrorClass>(
  name: string,
  make: (name: string) => Class,
): Class {
  if (typeof globalThis !== 'object' || typeof Reflect !== 'object') return make(name);
  const key = Symbol.for(`zeroarg.${name}`);
  const shared: Class =
    Reflect.get(globalThis, key) ?? Object.defineProperty(make(name), 'name', { value: name });
  Reflect.defineProperty(globalThis, key, { value: shared });
  return shared;
}
