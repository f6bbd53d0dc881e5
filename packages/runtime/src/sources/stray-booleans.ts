// A flag takes no value, so in `convert in.json --format false` the word `false` is an argument. That
// reading stays, but it is rarely what the user meant.
import { type RawValues, ValueSource } from '../pipeline/raw-value.js';
import type { BoundCall, Feature, ParsedArgv } from '../pipeline/stages.js';
import { paramId } from '../schema/params.js';
import type { Param } from '../schema/schema.js';

/** True if the param would keep `true` or `false` as text. */
export function takesBooleanAsText({ words }: Param): boolean {
  return words.some(
    ({ accepts }) =>
      accepts.find(({ kind }) => kind === 'boolean' || kind === 'string')?.kind === 'string',
  );
}

function findWarnings(argv: ParsedArgv, values: RawValues): string[] {
  const { tokens, spellings, command } = argv;
  const warnings: string[] = [];
  tokens.forEach(({ option = '', index, values: attached }, position) => {
    const next = tokens[position + 1];
    const word = next?.index === index + 1 && !next.option && next.values[0];
    if (word !== 'true' && word !== 'false') return;
    if (!spellings[option]?.param.flag || attached.length) return;
    const receiver = command.positionals?.find((param) => {
      const raw = values[paramId(param)];
      return raw?.source === ValueSource.CommandLine && raw.occurrences[0]?.includes(word);
    });
    if (receiver && takesBooleanAsText(receiver))
      warnings.push(`'${word}' is read as ${receiver.name}; a value for ${option} needs '='`);
  });
  return warnings;
}

export const strayBooleans: Feature = (inner) => {
  let warnings: string[] = [];
  return {
    readCommandLine(argv, presets): RawValues {
      const values = inner.readCommandLine(argv, presets);
      warnings = findWarnings(argv, values);
      return values;
    },
    bind(request): BoundCall {
      const call = inner.bind(request);
      return { ...call, warnings: [...call.warnings, ...warnings] };
    },
  };
};
