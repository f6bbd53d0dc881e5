// The data that the compiler inlines into a call. Compiled programs keep it for good, so a field
// may be added, but never renamed or given a new meaning without a new version.

/** The newest that this runtime reads. */
export const SCHEMA_VERSION = 2;

export interface Schema extends Command {
  /** The lowest version that carries all that this schema has. */
  version: number;
  /** What `--version` prints. */
  programVersion?: string;
  /** The thunk's own parameter. */
  globals?: OptionSet;
  /** Written for zeroarg 1.0: see dialects/classic.ts. */
  classic?: true;
  leftOut?: LeftOut[];
}

/** Something in the types that the command line does not offer. */
export interface LeftOut {
  name: string;
  reason: string;
}

export interface Described {
  name: string;
  /** Plain text. A line that starts with a space is preformatted. */
  about?: string;
  /** Facts for help, such as `default: 8`. */
  notes?: string[];
  hidden?: true;
  /** The reason, which may be empty. */
  deprecated?: string;
}

export interface CommandList extends Array<Command> {
  /** In a large schema: finds a command by a name or an alias, and reads no other. */
  named?(word: string): Command | undefined;
}

/** A function, or a group that has `commands`. */
export interface Command extends Described {
  /** The properties that lead here from the parent's value. */
  keys?: string[];
  aliases?: string[];
  /** What follows the command's name on the usage line. */
  usage: string;
  /** Preformatted. */
  examples?: string;
  positionals?: Param[];
  options?: OptionSet;
  commands?: CommandList;
  /** Runs when none of `commands` is named. */
  fallback?: Command;
}

/** One parameter of object type. */
export interface OptionSet {
  params: Param[];
  /** How the params form the object. Without it, each is the property of its `key`. */
  layout?: Member;
  /** How many left-out parameters come just before this one. */
  skip?: number;
}

/** A property that is an option, a nested object, or either. */
export interface Member {
  key: string;
  /** An index into the set's `params`. */
  param?: number;
  /** The option's type here, where that differs from the param's. */
  value?: Value;
  /** The object's members: one list for each side of a union. */
  variants?: Member[][];
  /** What the object is when none of its options is given. Without it, the object is built. */
  unmentioned?: 'absent' | 'null';
}

/** An option or a positional. Its `name` is the one used in messages: `--dry-run`, `<file>`. */
export interface Param extends Described, Value {
  /** The name in the code; a dotted path for a nested option. */
  key: string;
  nested?: true;
  /** The left column of help. */
  label: string;
  /** The names in it for the value's words, where the author chose them. */
  placeholders?: string[];
  group?: string;
  /** Every accepted spelling, with dashes. Positionals have none. */
  spellings?: string[];
  /** The spellings that give `false`. */
  negations?: string[];
  /** Never takes the next word. */
  flag?: true;
  /** A rest parameter: its items are passed one by one. */
  spread?: true;
  skip?: number;
  env?: string[];
  /** Names the config file. A string is the path to try when none is given. */
  config?: true | string;
  secret?: true;
  /** Keys of other params. */
  requires?: string[];
  conflicts?: string[];
  path?: 'file' | 'directory';
}

/** How words become one value. */
export interface Value {
  /** One for each word of an item: several only in a tuple. */
  words: WordType[];
  tuple?: true;
  collect?: 'array' | 'set' | 'record' | 'map';
  /** The type of a record's or a map's keys. */
  keyType?: WordType;
  /** The items are arrays: one for each use of the option, or for each key. */
  lists?: true;
  /** Single values that may stand in place of the collection, as in `string[] | false`. */
  alone?: WordType;
  count?: true;
  limits?: Limits;
  required?: true;
  /** The uses of the option to assume when it is omitted. */
  default?: string[][];
  /** `allowed`: a config file may say null. `default`: it is also the value when omitted. */
  null?: 'allowed' | 'default';
}

export interface Limits {
  /** Digits where a number would round them. JavaScript compares those with a bigint exactly. */
  minimum?: number | string;
  maximum?: number | string;
  integer?: true;
  pattern?: string;
  minItems?: number;
  maxItems?: number;
}

export interface WordType {
  /** Tried in order. */
  accepts: Accept[];
  /** Completes "expected …". */
  expected: string;
}

export type Literal = string | number | boolean;

export interface Accept {
  kind: Kind;
  /** `choice`, `bigint`: the allowed values. */
  values?: Literal[];
  /** `choice`: an enum's member name for each value, or an empty string. */
  names?: string[];
  /** `template`: a regular expression, and its flags. */
  pattern?: string;
  flags?: string;
  /** Text is accepted too, so take only a word that plainly is of this kind. */
  exact?: true;
  /** `string`: declared as `unknown` or `any`, so a config file may give any value. */
  any?: true;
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
