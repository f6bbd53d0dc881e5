// Finds the param that a name refers to, in a hint, an environment variable or a config object.
import { paramKind } from '../../schema/params.js';
import type { Param } from '../../schema/schema.js';
import { camelCase } from './yargs-parser.js';

export function withoutDashes(spelling: string): string {
  return spelling === '--' ? spelling : spelling.replace(/^--?/, '');
}

/** The names that a hint can use for a param: its key, and its spellings without dashes. */
export function hintNames({ key, spellings = [] }: Param): string[] {
  return [key, ...spellings.map(withoutDashes)];
}

/** `a.b.c` gives `a`, `a.b` and `a.b.c`. */
export function pathPrefixes(path: string): string[] {
  return path.split('.').map((_, index, parts) => parts.slice(0, index + 1).join('.'));
}

/** `db-pool.max-size` gives `dbPool.maxSize`. */
export function camelCasePath(path: string): string {
  return path.split('.').map(camelCase).join('.');
}

/** A param, one entry of a record, or a nested object of options, which has no `param`. */
export interface NameTarget {
  /** The dotted path as the code spells it, without the `entryKey`. */
  readonly path: string;
  readonly param?: Param;
  readonly entryKey?: string;
}

export type NameResolver = (name: string) => NameTarget | undefined;

/** @param params If two params share a name, the later one wins */
export function createNameResolver(params: readonly Param[]): NameResolver {
  const targets = new Map<string, NameTarget>();
  for (const param of params) {
    // yargs calls the list of positional arguments `_`.
    if (param.collect && paramKind(param) === 'argument')
      targets.set('_', { path: param.key, param });
    const codePaths = pathPrefixes(param.key);
    for (const name of param.nested ? hintNames(param) : []) {
      const namePaths = pathPrefixes(name);
      if (namePaths.length !== codePaths.length) continue;
      namePaths
        .slice(0, -1)
        .forEach((objectName, depth) => targets.set(objectName, { path: codePaths[depth] ?? '' }));
    }
  }
  for (const param of params)
    for (const name of hintNames(param)) targets.set(name, { path: param.key, param });
  return (name) => {
    const exact =
      targets.get(name) ?? (name.includes('-') ? targets.get(camelCasePath(name)) : undefined);
    if (exact) return exact;
    for (let dot = name.indexOf('.'); dot > 0; dot = name.indexOf('.', dot + 1)) {
      const record = targets.get(name.slice(0, dot));
      if (record?.param?.keyType) return { ...record, entryKey: name.slice(dot + 1) };
    }
    return undefined;
  };
}

/** A hint may be an object, one name, or a list of names. A name by itself has the value `true`. */
export function hintEntries(hint: unknown): [name: string, value: unknown][] {
  if (typeof hint !== 'string' && !Array.isArray(hint)) return Object.entries(hint ?? {});
  // The `array` hint may list `{ key, number: true }`.
  return [hint]
    .flat()
    .filter(Boolean)
    .map((each) => [String(Object(each).key ?? each), true]);
}

/** A hint's values by their path in the code, whichever alias the hint used. */
export function hintByPath(hint: unknown, resolveName: NameResolver): Map<string, unknown> {
  return new Map(
    hintEntries(hint).map(([name, value]) => [resolveName(name)?.path ?? name, value]),
  );
}
