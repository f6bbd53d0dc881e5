import type {
  allFeatures as all,
  Command,
  Member,
  OptionSet,
  Param,
  Schema,
  Value,
} from '@zeroarg/runtime';

export type Feature = keyof typeof all;

interface Parts {
  schema: Schema;
  commands: Command[];
  sets: OptionSet[];
  params: Param[];
  values: Value[];
  kinds: Set<string>;
}

const NEEDS: Record<Feature, (parts: Parts) => boolean> = {
  // These three depend on the call, not on its schema.
  checkVersion: () => false,
  envPrefix: () => false,
  printData: () => false,
  arrays: ({ values }) => values.some(({ collect }) => collect),
  bigint: ({ kinds }) => kinds.has('bigint'),
  choice: ({ kinds }) => kinds.has('choice'),
  collections: ({ values }) =>
    values.some(
      ({ collect = 'array', tuple, lists, alone }) =>
        collect !== 'array' || tuple || lists || alone,
    ),
  commands: ({ schema }) => !!schema.commands,
  config: ({ params }) => params.some(({ config }) => config),
  count: ({ values }) => values.some(({ count }) => count),
  date: ({ kinds }) => kinds.has('date'),
  deprecations: ({ commands, params }) =>
    [...commands, ...params].some(({ deprecated }) => deprecated !== undefined),
  env: ({ params }) => params.some(({ env }) => env),
  layout: ({ sets }) => sets.some(({ layout }) => layout),
  limits: ({ values }) => values.some(({ limits }) => limits),
  regexp: ({ kinds }) => kinds.has('regexp'),
  relations: ({ params }) => params.some(({ requires, conflicts }) => requires ?? conflicts),
  template: ({ kinds }) => kinds.has('template'),
  wideText: ({ schema }) => /[^ -\u02ff\u2010-\u2027]/.test(JSON.stringify(schema)),
  url: ({ kinds }) => kinds.has('url'),
};

// Object.keys forgets the type of the keys.
export const ALL_FEATURES = Object.keys(NEEDS) as Feature[];

function commandsIn(command: Command): Command[] {
  return [
    command,
    ...[...(command.commands ?? []), ...(command.fallback ? [command.fallback] : [])].flatMap(
      commandsIn,
    ),
  ];
}

function valuesIn({ value, variants = [] }: Member): Value[] {
  return [...(value ? [value] : []), ...variants.flat().flatMap(valuesIn)];
}

/** The optional parts of the runtime that a schema uses. */
export function featuresOf(schema: Schema): Feature[] {
  const commands = commandsIn(schema);
  const sets = [schema.globals, ...commands.map(({ options }) => options)].filter(
    (set) => set !== undefined,
  );
  const params = [
    ...commands.flatMap(({ positionals = [] }) => positionals),
    ...sets.flatMap((set) => set.params),
  ];
  const values = [...params, ...sets.flatMap(({ layout }) => (layout ? valuesIn(layout) : []))];
  const types = values.flatMap(({ words, keyType, alone }) => [...words, keyType, alone]);
  const kinds = new Set(types.flatMap((type) => type?.accepts.map(({ kind }) => kind) ?? []));
  return ALL_FEATURES.filter((feature) =>
    NEEDS[feature]({ schema, commands, sets, params, values, kinds }),
  );
}
