// What a reader hands to the schema builder: a function's types, free of any language's syntax.
// Nested parts are functions, since types can be endless and only the builder knows when to stop.
import type { Accept } from '@zeroarg/runtime';

export interface Span {
  file: string;
  offset: number;
  length: number;
}

export interface Doc {
  text: string;
  tags: Tag[];
  /** What the author may have meant as a tag, or may not have. */
  warnings?: DocWarning[];
}

export interface DocWarning extends DiagnosticMessage {
  span?: Span;
}

export interface Tag {
  name: string;
  text: string;
  /** It was written on a type alias or a wrapped function, which may serve other ends too. */
  isBorrowed?: boolean;
  /** It was written in a dependency, which the author cannot edit. */
  isFromLibrary?: boolean;
  /** What a part of its text means as code, where the comment stands. */
  readCode?(text: string): TagCode | undefined;
}

export function hasTag({ tags }: Doc, name: string): boolean {
  return tags.some((tag) => tag.name === name);
}

/** Of equal tags, the last stands in the place of the first. */
export function distinctTags(tags: Tag[]): Tag[] {
  return [...new Map(tags.map((tag) => [`${tag.name} ${tag.text}`, tag])).values()];
}

export interface TagCode {
  /** A `namesake` is a plain word that a function or a module has for its name: `main`, `http`. */
  form: 'name' | 'namesake' | 'expression';
  value: Initializer;
}

export type Shape =
  /** `stdinAs`: beside it are bytes, which `-` gives. */
  | { kind: 'string'; stdinAs?: 'view' | 'buffer' }
  | { kind: 'number' | 'bigint' | 'boolean' | 'date' | 'url' | 'regexp' }
  | { kind: 'null' | 'undefined' }
  /** Declared as `any` or `unknown`. One that `guesses` reads a word as JSON where it can. */
  | { kind: 'any'; guesses?: boolean }
  /** JavaScript that says nothing of the type. */
  | { kind: 'untyped'; warn: boolean }
  | { kind: 'literal'; value: string | number | boolean | bigint; name?: string }
  /** In an intersection, the word must fit the `others` too. */
  | { kind: 'template'; parts: TemplatePart[]; others?: TemplatePart[][] }
  /** An `id` is equal for the same type. In `T | T[]`, a list that `yieldsToOne` leaves one word to `T`. */
  | { kind: 'array' | 'set'; id?: number; item(): Union; atLeast: number; yieldsToOne?: boolean }
  | { kind: 'tuple'; id?: number; items(): Union[] }
  | { kind: 'record' | 'map'; id?: number; key(): Union; item(): Union }
  | ObjectShape
  /** Made from a word of another type, by a parser or by reading a file, as the marks say. */
  | { kind: 'derived'; takes: Union; marks: Partial<Accept>; expected?: string }
  /** A valid type that no word can give. The reason completes "it is …". The runtime can supply a signal. */
  | {
      kind: 'unsupported';
      reason: string;
      /** Set if the type is an instance of a class. */
      className?: string;
      isSignal?: boolean;
      input?: Accept['input'];
      asJson?: JsonShape;
    }
  /** A type that could not be read. */
  | ({ kind: 'broken' } & DiagnosticMessage);

/** What only JSON can give. */
export type JsonShape =
  | { kind: 'any-object' }
  | { kind: 'open-tuple'; id: number; items(): Union[]; atLeast: number; rest?(): Union };

export interface ObjectShape {
  kind: 'object';
  /** Equal for the same type. */
  id: number;
  /** Equal for every instance of one generic type. */
  origin: number | undefined;
  fields(): Field[];
  /** How many properties it declares, which is much cheaper to ask. */
  size?(): number;
  /** The keys that it takes beside its fields. */
  index?: { key(): Union; item(): Union };
}

/** A type's alternatives, in source order. Most types have one. */
export type Union = Shape[];

export function isNullish({ kind }: Shape): boolean {
  return kind === 'null' || kind === 'undefined';
}

/** The runtime supplies it. */
export function isAbortSignal(type: Union): boolean {
  return type.length > 0 && type.every((shape) => shape.kind === 'unsupported' && shape.isSignal);
}

export type TemplatePart = { text: string } | { hole: TemplateHole };
export type TemplateHole =
  'string' | 'number' | 'bigint' | 'Uppercase' | 'Lowercase' | 'Capitalize' | 'Uncapitalize';

export interface DiagnosticMessage {
  message: string;
  fix: string;
}

/** A parameter or a property. */
export interface Field {
  name: string;
  type(): Union;
  optional: boolean;
  /** A default that the function applies by itself. */
  initializer?: Initializer;
  /**
   * A default that holds only if it is supplied, and that comes before the initializer: its value
   * in the default of the object around it, as in `(o = { port: 80 })`.
   */
  parentDefault?: Initializer;
  doc: Doc;
  span: Span;
  /** Declared in a dependency, which the author cannot edit. */
  library: boolean;
  rest?: boolean;
  /** Of a zeroarg 1.0 program, where a `@default` is JavaScript before it is text. */
  classic?: boolean;
}

export type Scalar = string | number | boolean | bigint | null | undefined;

/** A default in the code, as far as it is sure at build time. Its `text` is for help. */
export type Initializer = { text: string } &
  /** The `formula` is arithmetic on plain numbers, as written: `5 * 1000`. */
  (
    | { kind: 'scalar'; value: Scalar; formula?: string }
    | { kind: 'list'; items: Initializer[] }
    /** An `open` one may have more members than these, which are unknown. */
    | { kind: 'object'; members: Map<string, Initializer>; open: boolean }
    /** There is a value, but only running the program would tell it. */
    | { kind: 'unknown' }
  );

/** A member of a default. Nothing means that it is sure to be absent. */
export function initializerProperty(object: Initializer, key: string): Initializer | undefined {
  const member = object.kind === 'object' ? object.members.get(key) : undefined;
  const mayHave = object.kind === 'unknown' || (object.kind === 'object' && object.open);
  const owner = object.text.startsWith('{') ? `(${object.text})` : object.text;
  return member ?? (mayHave ? { kind: 'unknown', text: `${owner}.${key}` } : undefined);
}

/** The plain value of a default that is sure in every part. */
export function constantValue(code: Initializer): { value: unknown } | undefined {
  if (code.kind === 'scalar') return code;
  if (code.kind === 'unknown' || (code.kind === 'object' && code.open)) return undefined;
  const entries: [string | number, unknown][] = [];
  for (const [key, part] of code.kind === 'list' ? code.items.entries() : code.members) {
    const constant = constantValue(part);
    if (!constant) return undefined;
    entries.push([key, constant.value]);
  }
  return {
    value: code.kind === 'list' ? entries.map(([, value]) => value) : Object.fromEntries(entries),
  };
}

/** One way to call a function. Most have only one. */
export interface CallSignature {
  parameters: Field[];
  doc: Doc;
  /** Two values of which the first decides the type of the second. */
  link?: [string, string];
}

/** How a member came to be in its group. */
export interface ExportOrigin {
  /** The properties that lead to it from the group's value, where that is not just its key. */
  path?: string[];
  /** Its value is a library's. */
  isForeign?: boolean;
  /** The author wrote its name, as `export *` does not. */
  isWritten?: boolean;
}

interface CommandNodeBase extends ExportOrigin {
  key: string;
  doc: Doc;
  span: Span;
}

export type CommandNode = CommandNodeBase &
  (
    | {
        kind: 'function';
        signatures: CallSignature[];
        /** The author's code is behind it and may have defaults, but it could not be found. */
        isCodeUnknown?: boolean;
        warning?: DiagnosticMessage;
        /** It is declared in a dependency. */
        library?: { mayGiveInstance: boolean };
      }
    /** A module's exports were not all written to be commands. The `untyped` ones may be any value. */
    | {
        kind: 'group';
        members: CommandNode[];
        isModule: boolean;
        untyped: string[];
        /** Only the members that the command line can reach were read, which may be none. */
        isPartial?: boolean;
      }
    | ({ kind: 'broken'; unsupported?: boolean } & DiagnosticMessage)
  );

export type FunctionNode = Extract<CommandNode, { kind: 'function' }>;
export type GroupNode = Extract<CommandNode, { kind: 'group' }>;

export interface Signature {
  root: CommandNode;
  /** The thunk's own parameters. */
  globals: Field[];
  /** The setting, where it is a constant. */
  envPrefix?: string;
}
