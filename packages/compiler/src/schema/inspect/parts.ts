// Asks the runtime's table which optional parts a call needs.
import {
  type Command,
  LOADED_PARTS,
  type Member,
  membersOf,
  NODE_PARTS,
  type Param,
  type PartRow,
  PORTABLE_PARTS,
  type Schema,
  typesOf,
  type Usage,
  type Value,
} from '@zeroarg/runtime';

/** What the table may ask of a call, beside its schema. */
export interface CallFacts extends Pick<Usage, 'kind' | 'returnsData' | 'isSyncFunction'> {
  settings: { keys: string[] | undefined; constants: Record<string, string> };
  /** It has a schema from an earlier build, which may be that of a classic program. */
  mayBeClassic?: boolean;
}

function commandsIn(command: Command): Command[] {
  const { overloads = [], name } = command;
  const signatures = overloads.map((each) => ({ name, ...each }));
  return [command, ...signatures, ...membersOf(command).flatMap(commandsIn)];
}

function valuesIn({ value, variants = [] }: Member): Value[] {
  return [...(value ? [value] : []), ...variants.flat().flatMap(valuesIn)];
}

export function paramsIn(schema: Schema): Param[] {
  const own = commandsIn(schema).flatMap(({ positionals = [], options }) => [
    ...positionals,
    ...(options?.params ?? []),
  ]);
  return [...own, ...(schema.globals?.params ?? [])];
}

function usageOf(schema: Schema, facts: CallFacts): Usage {
  const { settings } = facts;
  const commands = commandsIn(schema);
  const sets = [schema.globals, ...commands.map(({ options }) => options)].filter(
    (set) => set !== undefined,
  );
  const params = paramsIn(schema);
  const values = [...params, ...sets.flatMap(({ layout }) => (layout ? valuesIn(layout) : []))];
  const types = values.flatMap(typesOf);
  const kinds = new Set(types.flatMap((type) => type.accepts.map(({ kind }) => kind)));
  return {
    ...facts,
    schema,
    hasSetting: (name) => settings.keys?.includes(name) ?? true,
    hasKind: (kind) => kinds.has(kind),
    hasValue: (test) => values.some(test),
    hasParam: (test) => params.some(test),
    hasOptionSet: (test) => sets.some(test),
    hasCommand: (test) => commands.some(test),
    hasDescribed: (test) => commands.some(test) || params.some(test),
    hasText: (pattern) => pattern.test(JSON.stringify([schema, settings.constants])),
  };
}

function rowsFor(schema: Schema | undefined, facts: CallFacts): [string, PartRow<unknown>][] {
  const mayLoad = !!schema || facts.mayBeClassic;
  const inNode = facts.kind === 'zeroarg' && { ...NODE_PARTS, ...(mayLoad && LOADED_PARTS) };
  const rows = Object.entries({ ...PORTABLE_PARTS, ...inNode });
  if (!schema) return rows;
  const usage = usageOf(schema, facts);
  return rows.filter(([, row]) => row.when(usage));
}

/** The parts' names, in the table's order. A call whose schema is not known gets them all. */
export function partsFor(schema: Schema | undefined, facts: CallFacts): string[] {
  return rowsFor(schema, facts).map(([name]) => name);
}

/** The lowest version that carries a schema, so that an older runtime refuses only what it must. */
export function versionOf(schema: Schema, facts: CallFacts): number {
  // Settings that cannot be seen say nothing of the version.
  const seen = { ...facts, settings: { ...facts.settings, keys: facts.settings.keys ?? [] } };
  return Math.max(1, ...rowsFor(schema, seen).map(([, { since = 1 }]) => since));
}
