// In a config, a key that names a subcommand holds values for that subcommand alone:
// `{ "port": 80, "dev": { "port": 3000 } }`.
import { keyOrigin } from '../errors/source-errors.js';
import { invalidValue } from '../errors/value-errors.js';
import { fail } from '../pipeline/parse-error.js';
import type { RawValue } from '../pipeline/raw-value.js';
import type { Binding } from '../pipeline/stages.js';
import { childCommands, isDefaultCommand } from '../schema/commands.js';
import type { Command } from '../schema/schema.js';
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

function readSection(
  data: unknown,
  group: Command,
  source: ConfigSource,
  binding: Binding,
): RawValue[] {
  const children = childCommands(group);
  const ownSource = { ...source, command: group, otherKeys: children.map(({ name }) => name) };
  if (!children.length || !isPlainObject(data)) return readConfigObject(data, ownSource, binding);

  const optionPaths = configPaths(group, binding.request.program.schema);
  const sharedData = {};
  const sectionValues: RawValue[] = [];
  for (const [key, value] of objectEntries(data)) {
    const [name = '', ...rest] = key.split('.');
    const isOption = optionPaths.has(source.resolveAlias?.(name) ?? name);
    const command = isOption ? undefined : children.find((child) => hasName(child, name));
    if (!command) {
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
