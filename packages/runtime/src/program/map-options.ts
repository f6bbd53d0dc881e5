import type { Command, OptionSet, Param, Schema } from '../schema.js';

/** A copy of the schema with the options of each command, and the global ones, replaced. */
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
