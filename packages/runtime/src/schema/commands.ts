// Walks the tree of commands.
import { flatten } from '../utils/arrays.js';
import type {
  Command,
  CommandList,
  LayoutNode,
  OptionSet,
  Param,
  Schema,
  Value,
} from './schema.js';

/** A group's named commands, followed by its default command. */
export function childCommands({ commands = [], fallback }: Command): Command[] {
  return fallback ? [...commands, fallback] : commands;
}

/** True for a default command. It can still appear among the named commands, through `@alias`. */
export function isDefaultCommand({ keys }: Command): boolean {
  return !!keys?.every((key) => key === 'default');
}

/** This command and all below it. Each overload counts as a command of its own. */
export function allCommands(command: Command): Command[] {
  const { overloads = [], name } = command;
  return [
    command,
    ...overloads.map((overload) => ({ name, ...overload })),
    ...flatten(childCommands(command).map(allCommands)),
  ];
}

/** The params of every command, followed by the global options. */
export function allParams(schema: Schema): Param[] {
  const lists = allCommands(schema).map(({ positionals = [], options }) => [
    ...positionals,
    ...(options?.params ?? []),
  ]);
  return flatten([...lists, schema.globals?.params ?? []]);
}

/** The global options, followed by the options of every command that has any. */
export function allOptionSets(schema: Schema): OptionSet[] {
  const sets = [schema.globals, ...allCommands(schema).map(({ options }) => options)];
  return sets.filter((set) => set !== undefined);
}

function layoutValues({ value, variants = [] }: LayoutNode): Value[] {
  return [...(value ? [value] : []), ...flatten(flatten(variants).map(layoutValues))];
}

/** The type of every param, and each different type that an option has in one member of a union. */
export function allValues(schema: Schema): Value[] {
  const inUnions = allOptionSets(schema).map(({ layout }) => (layout ? layoutValues(layout) : []));
  return [...allParams(schema), ...flatten(inUnions)];
}

/** Copies the schema, and replaces each command's list of options and the list of global ones. */
export function mapOptionSets(schema: Schema, change: (options: Param[]) => Param[]): Schema {
  const mapSet = (set: OptionSet | undefined): OptionSet | undefined =>
    set && { ...set, params: change(set.params) };
  const mapCommand = (command: Command): Command => ({
    ...command,
    options: mapSet(command.options),
    overloads: command.overloads?.map((each) => ({ ...each, options: mapSet(each.options) })),
    commands: command.commands?.map(mapCommand),
    fallback: command.fallback && mapCommand(command.fallback),
  });
  return { ...schema, ...mapCommand(schema), globals: mapSet(schema.globals) };
}

export function mapOptions(schema: Schema, change: (option: Param) => Param): Schema {
  return mapOptionSets(schema, (options) => options.map(change));
}

export function allNames({ name, aliases = [] }: Command): string[] {
  return [name, ...aliases];
}

export function findCommand(list: CommandList, word: string): Command | undefined {
  return list.named ? list.named(word) : list.find((each) => allNames(each).includes(word));
}
