import { unfitFlag } from '../mistakes/sentences.js';
import type { Param } from '../schema.js';
import type { Part, Program } from '../stages.js';

/** `helpFlags` and `versionFlags`. */
export const builtinFlags: Part = (inner) => ({
  prepare(original): Program {
    const program = inner.prepare(original);
    const { helpFlags, versionFlags } = program.settings;
    const respell = (builtin: Param): Param => {
      const flags = builtin.key === 'help' ? helpFlags : builtin.key === 'version' && versionFlags;
      if (!flags) return builtin;
      for (const flag of flags)
        if (!/^--?[^-\s=][^\s=]*$/.test(flag)) throw new Error(unfitFlag(builtin.key, flag));
      const letters = flags.filter((flag) => flag.length === 2);
      return { ...builtin, spellings: [...letters, ...flags.filter((flag) => flag.length > 2)] };
    };
    return { ...program, builtins: program.builtins.map(respell) };
  },
});
