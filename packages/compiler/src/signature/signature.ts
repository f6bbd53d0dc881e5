// What the reader hands to the schema builder: a function's types, free of any language's syntax.
// Nested types are read through functions, because a type can be infinitely deep and only the
// builder knows when to stop.
import type { Accept, Kind } from '@zeroarg/runtime';

/** A range of text in a source file. */
export interface Span {
  file: string;
  offset: number;
  length: number;
}

/** The text of a diagnostic: what is wrong, and how to fix it. */
export interface DiagnosticMessage {
  message: string;
  fix: string;
}

/** A doc comment. */
export interface Doc {
  text: string;
  tags: Tag[];
  /** Warnings about the comment itself, such as a misspelled tag. */
  warnings?: DocWarning[];
}

export interface DocWarning extends DiagnosticMessage {
  /** Defaults to the span of the declaration that the comment describes. */
  span?: Span;
}

export interface Tag {
  /** Any name that the author wrote, which need not be a tag that zeroarg reads. */
  name: string;
  text: string;
  /** Where the `@name` is written, if that is known. */
  span?: Span;
  /** Set if a redeclared property has the tag from its base type. It identifies the two together. */
  inheritanceId?: string;
  /** The tag is on a type alias or a wrapped function, which other code may use too. */
  isBorrowed?: boolean;
  /** The tag is in a dependency, which the author cannot edit. */
  isFromLibrary?: boolean;
  /** Evaluates a part of the tag's text as code, in the scope of the comment. */
  readCode?(text: string): TagCode | undefined;
}

/** Removes repeats of a tag with the same text. The last repeat is kept, at the first's index. */
export function distinctTags(tags: Tag[]): Tag[] {
  return [...new Map(tags.map((tag) => [`${tag.name} ${tag.text}`, tag])).values()];
}

/** A tag's text, read as code. */
export interface TagCode {
  /** A `namesake` is a plain word that also names a function or a module, like `main` or `http`. */
  form: 'name' | 'namesake' | 'expression';
  value: Initializer;
}

/** The kinds of value that their name describes fully, such as `number` and `url`. */
export type SimpleKind = Exclude<Kind, 'string' | 'choice' | 'template' | 'json'>;

/** One member of a union type, or a whole type that is not a union. */
export type Shape =
  /** `stdinAs` is set if the union also takes bytes, which the word `-` then reads from stdin. */
  | { kind: 'string'; stdinAs?: 'view' | 'buffer' }
  | { kind: SimpleKind }
  | { kind: 'null' | 'undefined' }
  /** Declared as `any` or `unknown`. With `guesses`, a word that is valid JSON is parsed. */
  | { kind: 'any'; guesses?: boolean }
  /** JavaScript with no type annotation. */
  | { kind: 'untyped'; warn: boolean }
  /** `name` is the name of the enum member, if the literal is one. */
  | { kind: 'literal'; value: string | number | boolean | bigint; name?: string }
  /** In an intersection of templates, a word must match the `others` too. */
  | { kind: 'template'; parts: TemplatePart[]; others?: TemplatePart[][] }
  /**
   * Shapes of the same type have the same `id`. In `T | T[]`, `yieldsToOne` means that a single
   * word gives a `T` rather than an array.
   */
  | { kind: 'array' | 'set'; id?: number; item(): Union; atLeast: number; yieldsToOne?: boolean }
  | { kind: 'tuple'; id?: number; items(): Union[] }
  | { kind: 'record' | 'map'; id?: number; key(): Union; item(): Union }
  | ObjectShape
  /** Made from a word of the type `takes`. The `marks` say how: by a parser, or from a file. */
  | {
      kind: 'derived';
      takes: Union;
      marks: Partial<Accept>;
      expected?: string;
      /** A word such as `no` is read as a boolean, and only other words as the type `takes`. */
      triesBoolean?: boolean;
    }
  | UnsupportedShape
  /** A type that could not be read. */
  | ({ kind: 'broken' } & DiagnosticMessage);

/** A valid type that cannot be given as a word. */
export interface UnsupportedShape {
  kind: 'unsupported';
  /** Completes "it is …". */
  reason: string;
  /** The class, if the type is an instance of a built-in class. */
  className?: string;
  /** The type is `AbortSignal`, which the runtime can supply. */
  isSignal?: boolean;
  /** How the contents of a file could give the type, as they can give a `Buffer`. */
  input?: Accept['input'];
  asJson?: JsonShape;
}

/** A type that only JSON can give. */
export type JsonShape =
  | { kind: 'any-object' }
  | { kind: 'open-tuple'; id: number; items(): Union[]; atLeast: number; rest?(): Union };

export interface ObjectShape {
  kind: 'object';
  /** Shapes of the same type have the same `id`. */
  id: number;
  /** All instances of one generic type have the same `origin`. */
  origin: number | undefined;
  fields(): Field[];
  /** The number of properties, which is much cheaper to get than `fields()`. */
  size?(): number;
  /** The index signature, if the type has one beside its fields. */
  index?: { key(): Union; item(): Union };
}

/** The members of a type, in source order. A type that is not a union has one member. */
export type Union = Shape[];

export function isNullish({ kind }: Shape): boolean {
  return kind === 'null' || kind === 'undefined';
}

export function isAbortSignal(type: Union): boolean {
  return type.length > 0 && type.every((shape) => shape.kind === 'unsupported' && shape.isSignal);
}

export type TemplatePart = { text: string } | { hole: TemplateHole };
export type TemplateHole =
  'string' | 'number' | 'bigint' | 'Uppercase' | 'Lowercase' | 'Capitalize' | 'Uncapitalize';

/** A parameter or a property. */
export interface Field {
  name: string;
  type(): Union;
  optional: boolean;
  /** A default that the function applies by itself. */
  initializer?: Initializer;
  /**
   * The field's value in the default of the object around it, as `80` is in `(o = { port: 80 })`.
   * The function does not apply it once that object is passed, so zeroarg has to supply it. It
   * takes precedence over `initializer`.
   */
  parentDefault?: Initializer;
  doc: Doc;
  span: Span;
  /** Declared in a dependency, which the author cannot edit. */
  library: boolean;
  /** The call may use the yargs dialect, where `'a-b'` and `aB` are one option and not a clash. */
  allowsTwin?: boolean;
  rest?: boolean;
  /** The parameter is an object pattern, so its `name` is not the author's. */
  isDestructured?: boolean;
  /** Declared in a zeroarg 1.0 program, where a `@default` is first tried as JavaScript. */
  classic?: boolean;
}

export type Scalar = string | number | boolean | bigint | null | undefined;

/** A default in the code, as far as it is known at build time. Help shows its `text`. */
export type Initializer = { text: string } & InitializerValue;

type InitializerValue =
  /** `formula` is the source text, if that is arithmetic on number literals: `5 * 1000`. */
  | { kind: 'scalar'; value: Scalar; formula?: string }
  | { kind: 'list'; items: Initializer[] }
  /** An `open` object may have further members, which are unknown. */
  | { kind: 'object'; members: Map<string, Initializer>; open: boolean }
  /** There is a value, but only running the program would reveal it. */
  | { kind: 'unknown' };

/** Returns a property of a default, or `undefined` if the default certainly lacks it. */
export function initializerProperty(object: Initializer, key: string): Initializer | undefined {
  const known = object.kind === 'object' ? object.members.get(key) : undefined;
  if (known) return known;
  const mayHaveIt = object.kind === 'unknown' || (object.kind === 'object' && object.open);
  if (!mayHaveIt) return undefined;
  const owner = object.text.startsWith('{') ? `(${object.text})` : object.text;
  return { kind: 'unknown', text: `${owner}.${key}` };
}

/** Returns the plain value of a default, if every part of it is known. */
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

/** One way to call a function. A function without overloads has one. */
export interface CallSignature {
  parameters: Field[];
  doc: Doc;
  /** The names of two values, where the first value decides the type of the second. */
  link?: [string, string];
}

/** How a command came to be in its group. */
export interface ExportOrigin {
  /** The properties that lead to the command from the group's value, if not just its key. */
  path?: string[];
  /** The command's value comes from a library. */
  isForeign?: boolean;
  /** The author wrote the command's name, which is not the case with `export *`. */
  isWritten?: boolean;
}

interface CommandNodeBase extends ExportOrigin {
  key: string;
  doc: Doc;
  span: Span;
}

export interface FunctionNode extends CommandNodeBase {
  kind: 'function';
  signatures: CallSignature[];
  /** The author's code implements the function and may have defaults, but was not found. */
  isCodeUnknown?: boolean;
  warning?: DiagnosticMessage;
  /** Set if the function is declared in a dependency. */
  library?: { mayGiveInstance: boolean };
}

export interface GroupNode extends CommandNodeBase {
  kind: 'group';
  members: CommandNode[];
  /** The members are a module's exports, which were not all written to be commands. */
  isModule: boolean;
  /** The keys of members whose type is `any`, so that they may not be functions. */
  untyped: string[];
  /** Only the members that the command line can reach were read. There may be none. */
  isPartial?: boolean;
}

/** A command that could not be read. */
export interface BrokenNode extends CommandNodeBase, DiagnosticMessage {
  kind: 'broken';
  /** The code is valid, but cannot be a command. */
  unsupported?: boolean;
}

export type CommandNode = FunctionNode | GroupNode | BrokenNode;

export interface Signature {
  root: CommandNode;
  /** The thunk's own parameters, which hold the global options. */
  globals: Field[];
  /** The `envPrefix` setting, if it is a constant. */
  envPrefix?: string;
}
