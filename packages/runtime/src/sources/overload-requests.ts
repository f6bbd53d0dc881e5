// Each signature of an overloaded function may split the words differently, since `--x` can be a flag
// in one signature and take a value in another. So the line is parsed once for each.
import { isArgument } from '../parsing/core/parse-argv.js';
import type { ExcessInput, OverloadRequest, ParsedArgv, Stages } from '../pipeline/stages.js';
import { wordCapacity } from '../schema/params.js';
import type { Overload } from '../schema/schema.js';

function parseForOverload(overload: Overload, argv: ParsedArgv): ParsedArgv {
  const { name, keys, deprecated, exported, showsInstances } = argv.command;
  // If the whole command is deprecated, it has its own warning, which must not be repeated.
  const isAlreadyWarned = deprecated !== undefined && argv.chain.includes(argv.command);
  const command = {
    name,
    keys,
    exported,
    showsInstances,
    ...overload,
    ...(isAlreadyWarned && { deprecated: undefined }),
  };
  return argv.program.stages.parseArgv({ ...argv, command }, argv.words);
}

/** @param merged The line as it was parsed with the options of all signatures together */
function splitExcess(own: ParsedArgv, merged: ParsedArgv, inner: Stages): ExcessInput {
  const unknown = merged.tokens.filter(({ option }) => option && !own.spellings[option]);
  // Only the merged parse knows which words are the values of another signature's options.
  const known = (unknown.length ? merged : own).tokens.filter((token) => !unknown.includes(token));
  const surplus = known.filter(isArgument).slice(wordCapacity(own.command.positionals ?? []));
  const surplusStart = surplus[0]?.index ?? Infinity;
  const tokens = known.filter(({ option, index }) => option || index < surplusStart);
  const areAllForeign = unknown.every(({ option = '' }) => merged.spellings[option]);
  return {
    count: unknown.length + surplus.length,
    foreignOption: areAllForeign ? unknown[0]?.option : undefined,
    remainder: inner.toRequest({ ...own, tokens }),
  };
}

export function overloadRequests(argv: ParsedArgv, inner: Stages): OverloadRequest[] | undefined {
  return argv.command.overloads?.map((overload) => {
    const own = parseForOverload(overload, argv);
    return { ...inner.toRequest(own), splitExcess: () => splitExcess(own, argv, inner) };
  });
}
