// Builds the JSON Schema of a program's config file, with every spelling of every key that the
// runtime reads.
import { escapeForPattern } from '@zeroarg/compiler';
import {
  type Command,
  configPaths,
  optionTakesObject,
  childCommands,
  type Param,
  type Schema,
} from '@zeroarg/runtime';
import { anyOf, type JsonSchema } from './scalars.js';
import { annotated, Definitions, itemSchema, valueSchema } from './values.js';

/** One key of a config file: an option, a nested object of options, or a command's section. */
interface ConfigKey {
  /** All spellings of the key. Editors suggest only the first. */
  names: string[];
  schema: JsonSchema;
  /** The keys nested under this one, such as `host` under `db`. */
  children: ConfigKey[];
  /** For a record option, the schema of each entry's value. */
  entry?: JsonSchema;
}

function collectOptions(command: Command): Param[] {
  const ownValues = (command.overloads ?? [command]).flatMap(
    ({ options }) => options?.params ?? [],
  );
  return [...ownValues, ...childCommands(command).flatMap(collectOptions)];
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
  { names, children, entry }: ConfigKey,
  prefix: string,
): [string, JsonSchema][] {
  const path = `${prefix}${alternation(names)}\\.`;
  return [
    ...(entry ? [[path, entry] satisfies [string, JsonSchema]] : []),
    ...children.flatMap((key): [string, JsonSchema][] => [
      [`${path}${alternation(key.names)}$`, key.schema],
      ...dottedPatterns(key, path),
    ]),
  ];
}

function spellingsPattern(names: string[], schema: JsonSchema): [string, JsonSchema][] {
  return names.length ? [[`^${alternation(names)}$`, schema]] : [];
}

function objectSchema(keys: ConfigKey[], extraProperties: JsonSchema = {}): JsonSchema {
  const patterns = keys.flatMap((key) => [
    ...spellingsPattern(key.names.slice(1), key.schema),
    ...dottedPatterns(key, '^'),
  ]);
  const matchers = patterns.map(([pattern]) => new RegExp(pattern, 'u'));
  const properties: [string, JsonSchema][] = [];
  for (const { names, schema } of keys) {
    const [name = ''] = names;
    // Ajv's strict mode rejects a property that a pattern matches too, such as a command `db.seed`
    // beside a record `db`.
    if (matchers.some((matcher) => matcher.test(name)))
      patterns.push(...spellingsPattern([name], schema));
    else properties.push([name, schema]);
  }
  return {
    type: 'object',
    properties: { ...extraProperties, ...Object.fromEntries(properties) },
    ...(patterns.length && { patternProperties: Object.fromEntries(patterns) }),
    additionalProperties: false,
  };
}

const parentPrefix = (path: string): string => path.replace(/[^.]*$/, '');

function optionKeys(command: Command, schema: Schema, definitions: Definitions): ConfigKey[] {
  const params = [...collectOptions(command), ...(schema.globals?.params ?? [])];
  const byPath = groupBy(
    params.filter(({ config }) => !config),
    ({ key }) => key,
  );
  const spellings = groupBy(configPaths(command, schema), ([, path]) => path);
  const pathsByParent = groupBy(spellings.keys(), parentPrefix);

  const keysUnder = (prefix: string): ConfigKey[] =>
    (pathsByParent.get(prefix) ?? []).flatMap((path) => {
      // Commands share the file, so a value only has to be valid for one command that has the
      // option.
      const options = byPath.get(path) ?? [];
      const children = keysUnder(`${path}.`);
      const values = options.map((option) => valueSchema(option, definitions));
      const records = children.length ? [] : options.filter(({ keyType }) => keyType);
      if (!children.length && !values.length) return [];
      // An object is read as nested options, even if the option also accepts a JSON object.
      const isNested = children.length && !options.some(({ keyType }) => keyType);
      const ownValues = isNested
        ? values.map((each) => ({ allOf: [each, { not: { type: 'object' } }] }))
        : values;
      const combined = anyOf([...(children.length ? [objectSchema(children)] : []), ...ownValues]);
      const userSpellings = (spellings.get(path) ?? []).map(([each]) => each);
      const [first] = options;
      return {
        names: [...new Set([path, ...userSpellings])].map((each) => each.slice(prefix.length)),
        schema: annotated(children.length ? definitions.share(combined) : combined, {
          description: options.find(({ about }) => about)?.about,
          deprecated: first?.deprecated === undefined ? undefined : true,
        }),
        children,
        entry: records.length
          ? anyOf(records.map((each) => itemSchema(each, definitions)))
          : undefined,
      };
    });
  return keysUnder('');
}

function sectionKeys(group: Command, schema: Schema, definitions: Definitions): ConfigKey[] {
  const paths = configPaths(group, schema);
  const options = optionKeys(group, schema, definitions);
  const isFree = (name: string): boolean => {
    const path = paths.get(name);
    return path === undefined || !optionTakesObject(path, group, schema);
  };
  const taken = new Set<string>();
  const sections = childCommands(group).flatMap((command): ConfigKey[] => {
    const { name, keys: [key = name] = [], aliases = [], about } = command;
    const names = [...new Set([name, key, ...aliases])].filter(
      (each) => !taken.has(each) && isFree(each),
    );
    for (const each of names) taken.add(each);
    if (!names.length) return [];
    const children = sectionKeys(command, schema, definitions);
    const object = sectionSchema(children);
    // Under a name that an option has too, an object is the section, and all else is the option.
    const shared = names
      .filter((each) => paths.has(each))
      .map((each) => {
        const ofOption = options.filter((option) => option.names.includes(each));
        return {
          names: [each],
          children,
          schema: anyOf([object, ...ofOption.map((option) => option.schema)]),
        };
      });
    const ownNames = names.filter((each) => !paths.has(each));
    if (!ownNames.length) return shared;
    const section = definitions.share(anyOf([object, { type: 'null' }]));
    const description = about?.split('\n')[0];
    return [...shared, { names: ownNames, children, schema: annotated(section, { description }) }];
  });
  const optionsAlone = options
    .map((option) => ({ ...option, names: option.names.filter((each) => !taken.has(each)) }))
    .filter(({ names }) => names.length);
  return [...optionsAlone, ...sections];
}

function sectionSchema(keys: ConfigKey[]): JsonSchema {
  return objectSchema(keys, { $schema: {} });
}

/** No key is required, because its value may come from the command line. */
export function configSchema(schema: Schema): JsonSchema {
  const definitions = new Definitions();
  const root = sectionSchema(sectionKeys(schema, schema, definitions));
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: schema.name,
    ...root,
    ...(Object.keys(definitions.all).length && { definitions: definitions.all }),
  };
}
