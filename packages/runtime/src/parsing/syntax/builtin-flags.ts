import { quote } from '../../errors/quote.js';
import type { Feature, Program } from '../../pipeline/stages.js';
import type { Param } from '../../schema/schema.js';

function withFlags(builtin: Param, flags: readonly string[]): Param {
  const { key } = builtin;
  const invalid = flags.find((flag) => !/^--?[^-\s=][^\s=]*$/.test(flag));
  if (invalid !== undefined)
    throw new Error(
      `${key}Flags needs spellings with their dashes, such as '--${key}', but has ${quote(invalid)}`,
    );
  const short = flags.filter((flag) => flag.length === 2);
  const long = flags.filter((flag) => flag.length > 2);
  return { ...builtin, spellings: [...short, ...long] };
}

/** The `helpFlags` and `versionFlags` settings. */
export const builtinFlags: Feature = (inner, { settings }) => ({
  prepare(original): Program {
    const program = inner.prepare(original);
    const flagsByKey: Record<string, readonly string[] | undefined> = {
      help: settings.helpFlags,
      version: settings.versionFlags,
    };
    const builtins = program.builtins.map((builtin) => {
      const flags = flagsByKey[builtin.key];
      return flags ? withFlags(builtin, flags) : builtin;
    });
    return { ...program, builtins };
  },
});
