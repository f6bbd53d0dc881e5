// In a config, a key that names a subcommand holds values for that subcommand alone:
// `{ "port": 80, "dev": { "port": 3000 } }`.
import { keyOrigin } from '../errors/source-errors.js';
import { invalidValue } from '../errors/value-errors.js';
import { fail } from '../pipeline/parse-error.js';
import type { RawValue } from '../pipeline/raw-value.js';
import type { Binding } from '../pipeline/stages.js';
import { allCommands, childCommands, isDefaultCommand } from '../schema/commands.js';
import type { Command, Schema, WordType } from '../schema/schema.js';
import { isPlainObject, objectEntries, setOwn } from '../utils/objects.js';
import { configPaths, type ConfigSource, readConfigObject } from './config-object.js';

function hasName({ name, keys = [], aliases = [] }: Command, key: string): boolean {
  return [name, keys[0], ...aliases].includes(key);
}

/** The commands from the program down to the one that runs, including default commands. */
function runningCommands({ request }: Binding): Command[] {
  const commands = [...request.chain];
  for (let next = commands.at(-1)?.fallback; next; next = next.fallback) commands.push(next);
  return commands;
}

/** The children are searched too, since a default group is not in the chain when its child is named. */
function isRunning(command: Command, running: Command[]): boolean {
  return (
    running.includes(command) || childCommands(command).some((child) => isRunning(child, running))
  );
}

/**
 * True if a config may give an object for the option at this path: for nested options, a record or JSON.
 * If it may not, an object under that key can only be the section of a subcommand with the same name.
 */
export function optionTakesObject(path: string, group: Command, { globals }: Schema): boolean {
  const options = [globals, ...allCommands(group).map((each) => each.options)].flatMap(
    (set) => set?.params ?? [],
  );
  const takesData = ({ json, accepts }: WordType): boolean =>
    !!json || accepts.some(({ any, takesJson }) => any ?? takesJson);
  return options.some(({ key, keyType, words }) =>
    key === path ? !!keyType || words.some(takesData) : key.startsWith(`${path}.`),
  );
}

function readSection(
  data: unknown,
  group: Command,
  source: ConfigSource,
  binding: Binding,
): RawValue[] {
  const children = childCommands(group);
  const ownSource = { ...source, command: group, otherKeys: children.map(({ name }) => name) };
  if (!children.length || !isPlainObject(data)) return readConfigObject(data, ownSource, binding);

  const { schema } = binding.request.program;
  const optionPaths = configPaths(group, schema);
  const sharedData = {};
  const sectionValues: RawValue[] = [];
  for (const [key, value] of objectEntries(data)) {
    const [name = '', ...rest] = key.split('.');
    const command = children.find((child) => hasName(child, name));
    const optionPath = command && optionPaths.get(source.resolveAlias?.(name) ?? name);
    const isObject = rest.length > 0 || isPlainObject(value);
    if (!command || (optionPath && (!isObject || optionTakesObject(optionPath, group, schema)))) {
      setOwn(sharedData, key, value);
      continue;
    }
    const path = (source.keyPrefix ?? '') + name;
    // In YAML, a key with nothing under it is null.
    const section = rest.length ? { [rest.join('.')]: value } : (value ?? {});
    if (!isPlainObject(section))
      fail(invalidValue({ origin: keyOrigin(path, source.origin), expected: 'an object' }));
    const sectionDepth = (source.sectionDepth ?? 0) + 1;
    const sectionSource = { ...source, keyPrefix: `${path}.`, sectionDepth };
    // A default command that has an alias is in its group twice: by that name, and as the default.
    const copies =
      isDefaultCommand(command) && group.fallback ? [command, group.fallback] : [command];
    // The section of a command that is not running is checked for unknown keys, but gives no values.
    const applies = copies.some((each) => isRunning(each, runningCommands(binding)));
    const params = applies ? binding.params : [];
    sectionValues.push(...readSection(section, command, sectionSource, { ...binding, params }));
  }
  const sharedValues = readConfigObject(sharedData, ownSource, binding).filter(
    ({ param }) => !sectionValues.some((raw) => raw.param === param),
  );
  return [...sectionValues, ...sharedValues];
}

/** The values that a whole config, with its sections, gives to the running command's options. */
export function readConfigSections(
  data: unknown,
  source: ConfigSource,
  binding: Binding,
): RawValue[] {
  return readSection(data, binding.request.program.schema, source, binding);
}
