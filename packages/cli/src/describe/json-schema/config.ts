// The JSON Schema of a program's config file: every key that the runtime reads, in every spelling.
import { escapeForPattern } from '@zeroarg/compiler';
import { type Command, knownPaths, membersOf, type Param, type Schema } from '@zeroarg/runtime';
import { anyOf, type JsonSchema } from './scalars.js';
import { annotated, Definitions, itemSchema, valueSchema } from './values.js';

/** An option, an object of options, or a command. */
interface ConfigKey {
  /** Editors offer the first. */
  names: string[];
  schema: JsonSchema;
  /** What a dot after it may lead to. */
  inside: ConfigKey[];
  /** The value of any name after a dot, where it is a record. */
  entry?: JsonSchema;
}

function collectOptions(command: Command): Param[] {
  const own = (command.overloads ?? [command]).flatMap(({ options }) => options?.params ?? []);
  return [...own, ...membersOf(command).flatMap(collectOptions)];
}

/** `Map.groupBy`, which Node 20 lacks. */
function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}

const alternation = (names: string[]): string => `(${names.map(escapeForPattern).join('|')})`;

/** Patterns for `db.host` and `define.key`. */
function dottedPatterns(
  { names, inside, entry }: ConfigKey,
  before: string,
): [string, JsonSchema][] {
  const path = `${before}${alternation(names)}\\.`;
  return [
    ...(entry ? [[path, entry] satisfies [string, JsonSchema]] : []),
    ...inside.flatMap((key): [string, JsonSchema][] => [
      [`${path}${alternation(key.names)}$`, key.schema],
      ...dottedPatterns(key, path),
    ]),
  ];
}

function objectSchema(keys: ConfigKey[], more: JsonSchema = {}): JsonSchema {
  const patterns = keys.flatMap((key) => [
    ...(key.names.length > 1 ? [[`^${alternation(key.names.slice(1))}$`, key.schema]] : []),
    ...dottedPatterns(key, '^'),
  ]);
  return {
    type: 'object',
    properties: { ...more, ...Object.fromEntries(keys.map((key) => [key.names[0], key.schema])) },
    ...(patterns.length && { patternProperties: Object.fromEntries(patterns) }),
    additionalProperties: false,
  };
}

const parentPrefix = (path: string): string => path.replace(/[^.]*$/, '');

function optionKeys(command: Command, schema: Schema, shared: Definitions): ConfigKey[] {
  const params = [...collectOptions(command), ...(schema.globals?.params ?? [])];
  const byPath = groupBy(
    params.filter(({ config }) => !config),
    ({ key }) => key,
  );
  const spellings = groupBy(knownPaths(command, schema), ([, path]) => path);
  const children = groupBy(spellings.keys(), parentPrefix);

  const keysUnder = (prefix: string): ConfigKey[] =>
    (children.get(prefix) ?? []).flatMap((path) => {
      // Commands share the file, so a value need suit only one of those that have the option.
      const options = byPath.get(path) ?? [];
      const inside = keysUnder(`${path}.`);
      const values = options.map((option) => valueSchema(option, shared));
      const records = inside.length ? [] : options.filter(({ keyType }) => keyType);
      if (!inside.length && !values.length) return [];
      // An object goes to the options inside, even where JSON could give it.
      const isNested = inside.length && !options.some(({ keyType }) => keyType);
      const own = isNested
        ? values.map((each) => ({ allOf: [each, { not: { type: 'object' } }] }))
        : values;
      const whole = anyOf([...(inside.length ? [objectSchema(inside)] : []), ...own]);
      const typed = (spellings.get(path) ?? []).map(([each]) => each);
      const [first] = options;
      return {
        names: [...new Set([path, ...typed])].map((each) => each.slice(prefix.length)),
        schema: annotated(inside.length ? shared.share(whole) : whole, {
          description: options.find(({ about }) => about)?.about,
          deprecated: first?.deprecated === undefined ? undefined : true,
        }),
        inside,
        entry: records.length ? anyOf(records.map((each) => itemSchema(each, shared))) : undefined,
      };
    });
  return keysUnder('');
}

function sectionKeys(group: Command, schema: Schema, shared: Definitions): ConfigKey[] {
  const taken = new Set(knownPaths(group, schema).keys());
  const commands = membersOf(group).flatMap((command) => {
    const { name, keys: [key = name] = [], aliases = [], about } = command;
    const names = [...new Set([name, key, ...aliases])].filter((each) => !taken.has(each));
    for (const each of names) taken.add(each);
    if (!names.length) return [];
    const inside = sectionKeys(command, schema, shared);
    const section = shared.share(anyOf([sectionSchema(inside), { type: 'null' }]));
    return { names, inside, schema: annotated(section, { description: about?.split('\n')[0] }) };
  });
  return [...optionKeys(group, schema, shared), ...commands];
}

function sectionSchema(keys: ConfigKey[]): JsonSchema {
  return objectSchema(keys, { $schema: {} });
}

/** No key is required, since the command line may give it. */
export function configSchema(schema: Schema): JsonSchema {
  const shared = new Definitions();
  const root = sectionSchema(sectionKeys(schema, schema, shared));
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: schema.name,
    ...root,
    ...(Object.keys(shared.all).length && { definitions: shared.all }),
  };
}
