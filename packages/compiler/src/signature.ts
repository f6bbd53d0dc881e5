// What a reader hands to the schema builder: a function's types, free of any language's syntax.
// Nested parts are functions, since types can be endless and only the builder knows when to stop.

export interface Place {
  file: string;
  offset: number;
  length: number;
}

export interface Doc {
  text: string;
  tags: Tag[];
  doubts?: Problem[];
}

export interface Tag {
  name: string;
  text: string;
}

export type Shape =
  | { kind: 'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'url' | 'regexp' }
  | { kind: 'null' | 'undefined' }
  /** Declared as `any` or `unknown`. */
  | { kind: 'any' }
  /** JavaScript that says nothing of the type. */
  | { kind: 'untyped'; warn: boolean }
  | { kind: 'literal'; value: string | number | boolean | bigint; name?: string }
  | { kind: 'template'; parts: TemplatePart[] }
  | { kind: 'array' | 'set'; item(): Union; atLeast: number }
  | { kind: 'tuple'; items(): Union[] }
  | { kind: 'record' | 'map'; key(): Union; item(): Union }
  | ObjectShape
  /** A valid type that no word can give. The reason completes "it is …". */
  | { kind: 'unsupported'; reason: string }
  /** A type that could not be read. */
  | ({ kind: 'broken' } & Problem);

export interface ObjectShape {
  kind: 'object';
  /** Equal for the same type. */
  id: number;
  /** Equal for every instance of one generic type. */
  origin: number | undefined;
  fields(): Field[];
}

/** A type's alternatives, in source order. Most types have one. */
export type Union = Shape[];

export function isNullish({ kind }: Shape): boolean {
  return kind === 'null' || kind === 'undefined';
}

export type TemplatePart = { text: string } | { hole: Hole };
export type Hole =
  'string' | 'number' | 'bigint' | 'Uppercase' | 'Lowercase' | 'Capitalize' | 'Uncapitalize';

export interface Problem {
  message: string;
  fix: string;
}

/** A parameter or a property. */
export interface Field {
  name: string;
  type(): Union;
  optional: boolean;
  initializer?: Initializer;
  /** Its value in the default of the object around it, as in `(o = { port: 80 })`. */
  fallback?: Initializer;
  doc: Doc;
  place: Place;
  /** Declared in a dependency, which the author cannot edit. */
  library: boolean;
  rest?: boolean;
}

/** A default in the code. */
export interface Initializer {
  /** For help. */
  text: string;
  constant?: string | number | boolean;
  /** An object's properties, by name. */
  members?: Map<string, Initializer>;
}

export type CommandNode = { key: string; doc: Doc; place: Place } & (
  | { kind: 'function'; parameters: Field[]; warning?: Problem }
  /** A module's exports were not all written to be commands. */
  | { kind: 'group'; members: CommandNode[]; isModule: boolean }
  | ({ kind: 'broken'; unsupported?: boolean } & Problem)
);

export interface Signature {
  root: CommandNode;
  /** The thunk's own parameters. */
  globals: Field[];
}
