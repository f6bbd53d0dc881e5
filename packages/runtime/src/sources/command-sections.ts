// A key of a config object that names a command holds that command's own values.
import { refuse } from '../mistakes/mistake.js';
import { quote, refusedValue } from '../mistakes/sentences.js';
import { entriesOf, isPlainObject, setOwn } from '../portable/objects.js';
import { isDefault } from '../scan/line.js';
import { membersOf } from '../scan/members.js';
import type { Command } from '../schema.js';
import type { Binding, Given } from '../stages.js';
import { knownPaths, readSettingsObject, type Source } from './settings-object.js';

/** A command's own values beat those around them, but never reach the rank of a stronger source. */
const RANK_STEP = 0.01;

function isNamed({ name, keys = [], aliases = [] }: Command, key: string): boolean {
  return [name, keys[0], ...aliases].includes(key);
}

/** The commands from the program to the target, default ones too. */
function routeOf({ line }: Binding): Command[] {
  const route = [...line.trail];
  for (let next = route.at(-1)?.fallback; next; next = next.fallback) route.push(next);
  return route;
}

function runs(command: Command, route: Command[]): boolean {
  // A default command that holds a named one is not on the trail itself.
  return route.includes(command) || membersOf(command).some((member) => runs(member, route));
}

function readSection(data: unknown, group: Command, source: Source, binding: Binding): Given[] {
  const members = membersOf(group);
  const scope = { ...source, command: group, otherKeys: members.map(({ name }) => name) };
  if (!members.length || !isPlainObject(data)) return readSettingsObject(data, scope, binding);

  const options = knownPaths(group, binding.line.program.schema);
  const [shared, own]: [object, Given[]] = [{}, []];
  for (const [key, value] of entriesOf(data)) {
    const [name = '', ...rest] = key.split('.');
    const isOption = options.has(source.rename?.(name) ?? name);
    const command = isOption ? undefined : members.find((member) => isNamed(member, name));
    if (!command) {
      setOwn(shared, key, value);
      continue;
    }
    const path = (source.keyPrefix ?? '') + name;
    // In YAML, a key with nothing under it is null.
    const section = rest.length ? { [rest.join('.')]: value } : (value ?? {});
    if (!isPlainObject(section))
      refuse(refusedValue(`key ${quote(path)} in ${source.name}`, 'expected an object'));
    const inner = {
      ...source,
      keyPrefix: `${path}.`,
      rank: source.rank && source.rank - RANK_STEP,
    };
    // A default command that has an alias stands in its group twice.
    const twins = isDefault(command) && group.fallback ? [command, group.fallback] : [command];
    // Another command's keys are still checked, but give nothing.
    const params = twins.some((each) => runs(each, routeOf(binding))) ? binding.params : [];
    own.push(...readSection(section, command, inner, { ...binding, params }));
  }
  const around = readSettingsObject(shared, scope, binding);
  return [...own, ...around.filter(({ param }) => !own.some((each) => each.param === param))];
}

/** What a whole config gives to the options in force. */
export function readConfigObject(data: unknown, source: Source, binding: Binding): Given[] {
  return readSection(data, binding.line.program.schema, source, binding);
}
