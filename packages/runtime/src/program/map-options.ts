import type { Command, OptionSet, Param, Schema } from '../schema.js';

/** A copy of the schema with every option replaced. */
export function mapOptions(schema: Schema, change: (option: Param) => Param): Schema {
  const mapSet = (set: OptionSet | undefined): OptionSet | undefined =>
    set && { ...set, params: set.params.map(change) };
  const mapCommand = (command: Command): Command => ({
    ...command,
    options: mapSet(command.options),
    commands: command.commands?.map(mapCommand),
    fallback: command.fallback && mapCommand(command.fallback),
  });
  return { ...schema, ...mapCommand(schema), globals: mapSet(schema.globals) };
}
