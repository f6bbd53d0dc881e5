/**
 * Helper types that translated files use for the Flow types that TypeScript lacks.
 *
 * - Any key of `{ ['a' | 'b']: V }` may be absent, yet Flow types a read of that key as `V`.
 *   `Indexed` remembers `V` under a symbol key, which never becomes an option.
 * - The first argument of `Keys` and `Index` is TypeScript's own `keyof T` or `T[K]`, because the
 *   reader takes the order of choices from that syntax.
 * - The helpers distribute over `T`, so that a function's type parameter is read as its bound.
 * - In `{ a: A, ...{ a?: B } }`, `a` is `A | B` (see `Spread`). In `{ ...{ a: A }, a?: B }`, the
 *   object's own property replaces the earlier property (see `Replace`).
 */
export const FLOW_GLOBALS = `
  declare namespace __flow {
    const indexer: unique symbol;
    type Indexed<V> = { [indexer]?: [V] };
    type Dictionary<K, V> = string extends K ? { [key: string]: V }
      : number extends K ? { [key: number]: V }
      : { [P in K & PropertyKey]?: V } & Indexed<V>;
    type Index<Read, T> = T extends unknown ? typeof indexer extends keyof T
      ? T extends Indexed<infer V> ? (undefined extends Read ? Exclude<Read, undefined> | V : Read) : Read
      : Read : never;
    type Values<T> = T extends unknown ? Index<T[Exclude<keyof T, symbol>] | Named<T>[keyof Named<T>], T> : never;

    type Text<K> = K extends string ? K : K extends number ? \`\${K}\` : never;
    type Keys<_Order, T> = T extends unknown ? ({} extends Record<keyof T & (string | number), 0>
      ? ([keyof T] extends [never] ? never : string) : Text<keyof T>) : never;

    type Named<T> = { [K in keyof T as K extends symbol ? never : {} extends Record<K, 0> ? never : K]: T[K] };
    type Without<T, Gone> = { [K in keyof T as K extends Gone ? never : K]: T[K] };
    type Optional<T> = keyof { [K in keyof Named<T> as {} extends Pick<Named<T>, K> ? K : never]: 0 };
    type Always<T> = keyof { [K in keyof Named<T> as undefined extends Named<T>[K] ? never : K]: 0 };
    type Either<A, B, K> = A[K & keyof A] | B[K & keyof B];
    type Merge<A, B, Both> = [Both] extends [never] ? Replace<A, B>
      : Without<A, keyof Named<B>> & Without<B, Both>
        & { [K in keyof B as K extends Both & Always<A> ? K : never]-?: Either<A, B, K> }
        & { [K in keyof B as K extends Exclude<Both, Always<A>> ? K : never]: Either<A, B, K> };
    type Replace<A, B> = A extends unknown ? Without<A, keyof Named<B>> & B : never;
    type Spread<A, B> = A extends unknown ? B extends unknown ? Merge<A, B, Optional<B> & keyof Named<A>> : never : never;
    type Spreadable<T> = T extends null | undefined ? {} : T;

    type StringPrefix<P extends string, Rest extends string = string> = \`\${P}\${Rest}\`;
    type StringSuffix<S extends string, Rest extends string = string> = \`\${Rest}\${S}\`;
  }`;
