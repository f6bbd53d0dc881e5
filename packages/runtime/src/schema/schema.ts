// The stored format: all the data that the compiler inlines into a call. docs/schema.md describes it.
//
// Compiled programs keep their schema for good. A field may be added, but it may never be renamed or
// given a new meaning. If an older runtime would misread a new field, raise SCHEMA_VERSION and give
// its feature a condition under that version in features/feature-rules.ts.

/** The newest version that this runtime reads. */
export const SCHEMA_VERSION = 2;

/** Every version that exists, so that a feature's rule cannot name one that the runtime would reject. */
export type SchemaVersion = 1 | typeof SCHEMA_VERSION;

/** The whole program. It is also the root command. */
export interface Schema extends Command {
  /** The lowest schema version that has every field in use here. */
  version: number;
  /** What `--version` prints. */
  programVersion?: string;
  /** The global options, which come from the thunk's own parameter. */
  globals?: OptionSet;
  /** Like a command's `signals`, for the thunk's own parameter. */
  globalSignals?: string[][];
  /** The keys of the `parse` setting that the compiler saw. */
  parsers?: string[];
  /** The `configFiles` setting if it is a constant, so that docs can list it without running the program. */
  configFiles?: readonly string[];
  /** The call is awaited, but no code follows it, so the runtime may end the process after a failure. */
  awaitedLast?: true;
  /** The program was written for zeroarg 1.0. See dialects/classic.ts. */
  classic?: true;
  leftOut?: LeftOut[];
}

/** Something in the types that the command line does not offer. */
export interface LeftOut {
  name: string;
  reason: string;
}

/** What commands and params both show in help. */
export interface Described {
  name: string;
  /** The description, as plain text. A line that starts with a space is preformatted. */
  about?: string;
  /** Facts that help shows in brackets, such as `default: 8`. */
  notes?: string[];
  hidden?: true;
  /** The reason for `@deprecated`, which may be empty. */
  deprecated?: string;
}

export interface CommandList extends Array<Command> {
  /** Only in a large schema, which is stored as text. Finds one command without parsing the others. */
  named?(word: string): Command | undefined;
}

/** A function, or a group that has `commands`. */
export interface Command extends Described {
  /** The property names that lead from the parent's object to this command. */
  keys?: string[];
  aliases?: string[];
  /** What follows the command's name on the usage line. */
  usage: string;
  /** Preformatted text. */
  examples?: string;
  /** The last paragraphs of help, in the same form as `about`. */
  epilog?: string;
  positionals?: Param[];
  options?: OptionSet;
  commands?: CommandList;
  /** The default command, which runs when none of `commands` is named. */
  fallback?: Command;
  /** The signatures, in the order to try. The command's own params then merge them all, for help. */
  overloads?: Overload[];
  /** Each path to an `AbortSignal`: a parameter's position, then the properties inside it. */
  signals?: string[][];
  /** A library's members that could not become commands. The schema's `leftOut` says why. */
  unfit?: string[];
  /** The function is a library's export, which may not be where the library's types put it. */
  exported?: true;
  /** The function is a library's, so a class instance that it returns is printed as data. */
  showsInstances?: true;
}

export type Overload = Pick<
  Command,
  'usage' | 'positionals' | 'options' | 'signals' | 'deprecated'
>;

/** The options of a command, and how they form its object parameter. */
export interface OptionSet {
  params: Param[];
  /** How the options nest. Without it, each option is the property named by its `key`. */
  layout?: LayoutNode;
  /** How many left-out parameters come just before the object. */
  skip?: number;
  /** The object is not simply the last argument: the layout's top keys are argument positions. */
  byPosition?: true;
  /** For a parameter typed `scalar | Options`: the positional's name and place, and the options' keys. */
  either?: { name: string; position: number; keys: string[]; required?: true };
}

/** A property of the options object. It is an option, a nested object, or a union of both. */
export interface LayoutNode {
  key: string;
  /** The option, as an index into the set's `params`. */
  param?: number;
  /** The option's type in this member of a union, if that differs from the param's own. */
  value?: Value;
  /** The nested object's properties: one list for each member of a union. */
  variants?: LayoutNode[][];
  /** What the object becomes when none of its options is given. Without this, it is still built. */
  unmentioned?: 'absent' | 'null';
}

/** An option or a positional argument. Its `name` looks like `--dry-run` or `<file>`. */
export interface Param extends Described, Value {
  /** The name in the code. For a nested option it is a dotted path. */
  key: string;
  /** The dots in `key` separate nested objects. */
  nested?: true;
  /** The left column of help, such as `-p, --port <number>`. */
  label: string;
  /** The author's names for the values in `label`. */
  placeholders?: string[];
  /** The title of its section in help. */
  group?: string;
  /** Every accepted spelling, with dashes. Positional arguments have none. */
  spellings?: string[];
  /** The spellings that mean `false`, such as `--no-color`. */
  negations?: string[];
  /** The option can stand without a value, so it does not take the next word. */
  flag?: true;
  /** The option also takes following words that would otherwise be arguments. */
  greedy?: true;
  /** From this list's first word on, nothing is read as an option. */
  passthrough?: true;
  /** This list collects the options that nobody declared. */
  unknown?: true;
  /** A rest parameter, whose items are passed one by one. */
  spread?: true;
  /** How many left-out parameters come just before this one. */
  skip?: number;
  /** Environment variables to read. The first that is set wins. */
  env?: string[];
  /** The option names the config file. A string is the path to try when none is given. */
  config?: true | string;
  /** Reads stdin for `-`, and also when it is omitted and stdin is not a terminal. */
  stdin?: true;
  /** Asked for on a terminal when it is missing. A string is the question. */
  prompt?: true | string;
  /** Its value never appears in help or errors. */
  secret?: true;
  /** The keys of params that must be given with this one. */
  requires?: string[];
  /** The keys of params that must not be given with this one. */
  conflicts?: string[];
  /** The value is a path, which shells complete. */
  path?: 'file' | 'directory';
  /** The path must exist. */
  exists?: true;
}

/** The type of a param: how its words become one value. */
export interface Value {
  /** The type of each word of an item. Only a tuple has more than one. */
  words: WordType[];
  tuple?: true;
  collect?: 'array' | 'set' | 'record' | 'map';
  /** The type of a record's or a map's keys. */
  keyType?: WordType;
  /** The items are arrays: one for each occurrence of the option, or for each key of a record. */
  lists?: true;
  /** With `lists`, for `Record<string, T | T[]>`: a key that is given once gets no array. */
  loneItems?: true;
  /** A single value that may replace the collection, like `false` in `string[] | false`. */
  alone?: WordType;
  /** JSON may replace a list's words: the whole list, or each item of a rest parameter or of `lists`. */
  whole?: WordType;
  /** Each word of a list or record is split at this text. */
  separator?: string;
  /** Counts how often the flag is given. */
  count?: true;
  limits?: Limits;
  required?: true;
  /** The words to assume when the param is omitted: one list for each occurrence. */
  default?: string[][];
  /** A default from the code, as JSON. It is a finished value, so it skips the author's parser. */
  ready?: string;
  /** `allowed`: a config file may set it to null. `default`: null is also the value when omitted. */
  null?: 'allowed' | 'default';
}

export interface Limits {
  /** A string of digits if a number would round them. JavaScript compares that with a bigint exactly. */
  minimum?: number | string;
  maximum?: number | string;
  integer?: true;
  pattern?: string;
  minItems?: number;
  maxItems?: number;
}

/** The type of one word. */
export interface WordType {
  /** The members of its union, in the order to try. */
  accepts: Accept[];
  /** Completes "expected …" in an error. */
  expected: string;
  /**
   * The types of structured data for this value, with the root first. A config file can always give
   * such data. A word is read as JSON only if `accepts` has the kind `json`.
   */
  json?: JsonType[];
}

export type Literal = string | number | boolean;

/** One member of a word's type. */
export interface Accept {
  kind: Kind;
  /** For `choice` and `bigint`: the allowed values. */
  values?: Literal[];
  /** For `choice`: the enum member's name for each value, or an empty string. */
  names?: string[];
  /** For `template`: a regular expression, and its flags. */
  pattern?: string;
  flags?: string;
  /** The union accepts text too, so only a word that plainly has this kind is converted. */
  exact?: true;
  /** For `string`: the declared type is `unknown` or `any`, so a config file may give any value. */
  any?: true;
  /** For `string`, in a library's function that takes anything: a word that is valid JSON is parsed. */
  guesses?: true;
  /** For `string`, in a library's function that takes bytes too: `-` gives stdin in this form. */
  stdinAs?: 'view' | 'buffer';
  /** The word is a path or `-`, and the function receives the contents in this form. */
  input?: 'bytes' | 'buffer' | 'stream' | 'lines';
  /** The key, in the `parse` setting, of the author's parser that receives the converted word. */
  parser?: string;
  /** The parser returns a number, which the limits apply to. */
  numeric?: true;
  /** The parser's type allows `undefined`. Without this, `undefined` means that the word is invalid. */
  mayOmit?: true;
  /** The parser returns several items of the list at once. */
  many?: true;
  /** The parser takes structured data, so a word is parsed as JSON first. */
  takesJson?: true;
}

export type Kind =
  | 'string'
  | 'number'
  | 'boolean'
  | 'choice'
  | 'bigint'
  | 'template'
  | 'date'
  | 'url'
  | 'regexp'
  | 'json';

/** One row of a `WordType.json` table. Rows refer to each other by index, so types can be recursive. */
export interface JsonType {
  /** Completes "expected …" in an error. */
  expected: string;
  scalar?: WordType;
  null?: true;
  /** The arrays and objects in its union, in the order to try. */
  forms?: JsonForm[];
}

export type JsonForm = JsonList | JsonObject | { kind: 'any-object' };

export interface JsonList {
  kind: 'array' | 'set';
  /** The types of a tuple's elements. */
  places?: number[];
  /** The type of every further item. Without it, no further item is allowed. */
  item?: number;
  atLeast?: number;
}

export interface JsonObject {
  kind: 'object' | 'map';
  properties?: JsonProperty[];
  /** The types of every further key and its value. Without them, no further key is allowed. */
  key?: WordType;
  item?: number;
}

export interface JsonProperty {
  key: string;
  type: number;
  required?: true;
  limits?: Limits;
  secret?: true;
  about?: string;
}
