/**
 * Gives every copy of the runtime the same class: the first copy to load stores it on the global object.
 *
 * Each built entry (`zeroarg`, `zeroarg/core`, `zeroarg/yargs`; ESM and CommonJS) has its own copy of
 * the modules that it uses, since importing a shared module would slow the start. So a class needs
 * this if one entry creates instances that another tests with `instanceof`. The copies may come from
 * different releases, so such a class must keep its members.
 */
export function onePerProcess<Class extends NewableFunction>(
  name: string,
  create: (name: string) => Class,
): Class {
  if (typeof globalThis !== 'object' || typeof Reflect !== 'object') return create(name);
  const key = Symbol.for(`zeroarg.${name}`);
  const shared: Class =
    Reflect.get(globalThis, key) ?? Object.defineProperty(create(name), 'name', { value: name });
  Reflect.defineProperty(globalThis, key, { value: shared });
  return shared;
}
