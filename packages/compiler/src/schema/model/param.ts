// An option or positional while the schema is being built. It holds data only: help/ turns it into
// the stored `Param`, whose `name`, `label` and `notes` are text.
import type { OptionSet, Param } from '@zeroarg/runtime';
import type { Field } from '../../signature/signature.js';
import type { HelpNote } from './help-note.js';
import type { ParamName } from './param-name.js';

/** The `key` identifies the param in the code, and the `kind` says what it is on a command line. */
export interface ParamSpec extends ParamName, Omit<Param, 'name' | 'label' | 'notes'> {
  notes?: HelpNote[];
  /** The spellings that help lists for an option. It accepts more, such as `--dryRun`. */
  listed?: { spellings: string[]; negations: string[] };
  /** The only word that a positional accepts, if that word selects one of several overloads. */
  keyword?: string;
}

/** A param, and the parameter or property that it was built from. */
export interface ParamDeclaration {
  param: ParamSpec;
  field: Field;
  /** Every key that gets an option's value. Twins such as `'a-b'` and `aB` make two. */
  keys?: string[];
  /** A global option of a program with subcommands. A subcommand may reuse its spellings. */
  precedesCommands?: boolean;
}

/** A parameter of type `scalar | Options`, which is both a positional and a set of options. */
export interface EitherParam {
  positional: ParamName;
  /** Its index among the function's parameters. */
  position: number;
  required?: true;
}

export interface OptionSetSpec extends Omit<OptionSet, 'params' | 'either'> {
  params: ParamSpec[];
  either?: EitherParam & { keys: string[] };
}

/** What the parameters of one call signature become. */
export interface CommandParams {
  /** Where each `AbortSignal` goes: a parameter's position, then the properties inside it. */
  signals?: string[][];
  positionals?: ParamSpec[];
  options?: OptionSetSpec;
  /** Every positional, then every option. */
  declarations: ParamDeclaration[];
}
