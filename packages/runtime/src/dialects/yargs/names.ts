// What the names in hints, variables and config objects stand for.
import { hintForNothing } from '../../mistakes/sentences.js';
import type { Param } from '../../schema.js';
import type { YargsHints } from './hints.js';
import { camelCase } from './parser.js';

export function withoutDashes(spelling: string): string {
  return spelling === '--' ? spelling : spelling.replace(/^--?/, '');
}

/** A param's names as hints write them. */
export function namesOf({ key, spellings = [] }: Param): string[] {
  return [key, ...spellings.map(withoutDashes)];
}

/** `a.b.c` gives `a`, `a.b` and itself. */
export function prefixesOf(path: string): string[] {
  return path.split('.').map((_, index, parts) => parts.slice(0, index + 1).join('.'));
}

export function camelPath(path: string): string {
  return path.split('.').map(camelCase).join('.');
}

/** Where a name leads: to a param, to an entry of a record, or to an object of options. */
export interface Target {
  /** In the code's own spelling, without the entry. */
  readonly path: string;
  readonly param?: Param;
  readonly entry?: string;
}

export type Resolver = (name: string) => Target | undefined;

/** @param params Of two that share a name, the later wins */
export function resolverFor(params: readonly Param[]): Resolver {
  const targets = new Map<string, Target>();
  for (const param of params) {
    // It is what yargs calls the arguments.
    if (param.collect && !param.spellings) targets.set('_', { path: param.key, param });
    const paths = prefixesOf(param.key);
    for (const name of param.nested ? namesOf(param) : []) {
      const groups = prefixesOf(name);
      if (groups.length !== paths.length) continue;
      groups
        .slice(0, -1)
        .forEach((group, depth) => targets.set(group, { path: paths[depth] ?? '' }));
    }
  }
  for (const param of params)
    for (const name of namesOf(param)) targets.set(name, { path: param.key, param });
  return (name) => {
    const exact =
      targets.get(name) ?? (name.includes('-') ? targets.get(camelPath(name)) : undefined);
    if (exact) return exact;
    for (let dot = name.indexOf('.'); dot > 0; dot = name.indexOf('.', dot + 1)) {
      const record = targets.get(name.slice(0, dot));
      if (record?.param?.keyType) return { ...record, entry: name.slice(dot + 1) };
    }
    return undefined;
  };
}

/** A hint as pairs of a name and what is said of it, whichever of its forms it has. */
export function pairsOf(hint: unknown): [name: string, said: unknown][] {
  if (typeof hint !== 'string' && !Array.isArray(hint)) return Object.entries(hint ?? {});
  // The `array` hint may list `{ key, number: true }`.
  return [hint]
    .flat()
    .filter(Boolean)
    .map((each) => [String(Object(each).key ?? each), true]);
}

/** What a hint says of each param, by the param's key. */
export function byKey(hint: unknown, resolve: Resolver): Map<string, unknown> {
  return new Map(pairsOf(hint).map(([name, said]) => [resolve(name)?.path ?? name, said]));
}

const TYPE_HINTS = ['array', 'boolean', 'number', 'string'] as const;
const NAMING_HINTS = [
  ...TYPE_HINTS,
  'coerce',
  'config',
  'count',
  'default',
  'narg',
  'normalize',
] as const;
/** Those that may name an entry of a record, and those that may name an object of options. */
const ENTRY_HINTS = new Set([...TYPE_HINTS, 'default']);
const OBJECT_HINTS = new Set([...ENTRY_HINTS, 'coerce']);

/** A misspelt name would leave its hint without effect, and the function with another value. */
export function checkHintNames(
  hints: YargsHints,
  aliasGroups: string[][],
  params: readonly Param[],
): void {
  const resolve = resolverFor(params);
  const known = (): string[] => params.flatMap(namesOf);
  for (const hint of NAMING_HINTS) {
    for (const [name] of pairsOf(hints[hint])) {
      const target = resolve(name);
      const fits =
        target &&
        (target.entry === undefined
          ? (target.param ?? OBJECT_HINTS.has(hint))
          : ENTRY_HINTS.has(hint));
      if (!fits && !(name === '_' && hint === 'string'))
        throw new Error(hintForNothing(hint, name, known()));
    }
  }
  for (const group of aliasGroups)
    if (!group.some(resolve)) throw new Error(hintForNothing('alias', group[0] ?? '', known()));
}
