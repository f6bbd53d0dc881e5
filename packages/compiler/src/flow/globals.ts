/** The types that translated files name, where TypeScript has no twin of its own. */
export const FLOW_GLOBALS = `
  declare namespace __flow {
    type Values<T> = T[keyof T];
    type Spread<A, B> = A extends unknown ? B extends unknown ? Omit<A, keyof B> & B : never : never;
  }`;
