// A param's identity, its kind and its name in messages. Keep these three apart: never look a param
// up by the text that is shown for it.
import type { Accept, Param, Value, WordType } from './schema.js';

/** A param with what the runtime learns about it. These fields are never stored. */
export interface RuntimeParam extends Param {
  /** Set if the stored name is not unique, as when a global option and a subcommand's option share it. */
  readonly id?: string;
  /** Set if messages need more than the stored name to say which param is meant. */
  readonly shownAs?: string;
}

/** The brand makes the type checker reject a lookup by any other string. */
export type ParamId = string & { readonly brand: 'ParamId' };

/** `after-dashes` is the option that collects the words after `--`. */
export type ParamKind = 'argument' | 'option' | 'after-dashes';

/** Unique among the params of one call, and the same for a param in each of a function's overloads. */
export function paramId({ id, name }: RuntimeParam): ParamId {
  // This is the only place that makes a ParamId.
  return (id ?? name) as ParamId;
}

export function paramKind({ spellings }: Param): ParamKind {
  if (!spellings) return 'argument';
  return spellings[0] === '--' ? 'after-dashes' : 'option';
}

/** How messages name a param: `--dry-run`, `<file>` or `--force (global)`. */
export function displayName({ shownAs, name }: RuntimeParam): string {
  return shownAs ?? name;
}

/** Every spelling of an option, including its negations. */
export function allSpellings({ spellings = [], negations = [] }: Param): string[] {
  return [...spellings, ...negations];
}

/** How many words these positional arguments can take together. */
export function wordCapacity(positionals: readonly Param[]): number {
  return positionals.reduce(
    (sum, { collect, words }) => sum + (collect ? Infinity : words.length),
    0,
  );
}

/** Every word type in a value, including the scalars and keys inside its JSON. */
export function allWordTypes({ words, keyType, alone, whole }: Value): WordType[] {
  const types = [...words, keyType, alone, whole];
  for (const { scalar, forms = [] } of (whole ?? words[0])?.json ?? [])
    types.push(scalar, ...forms.map((form) => ('key' in form ? form.key : undefined)));
  return types.filter((type) => type !== undefined);
}

/** True if a word on the command line can be JSON. */
export function takesJson({ words }: Value): boolean {
  return words.some(({ accepts }) => accepts.some(({ kind }) => kind === 'json'));
}

/** True if the type is a boolean whose schema takes text too, as `z.coerce.boolean()` does. */
export function readsBooleanFirst({ accepts }: WordType): boolean {
  return accepts.some(
    ({ kind, exact, parser }, index) =>
      kind === 'boolean' &&
      !exact &&
      !!parser &&
      accepts[index + 1]?.kind === 'string' &&
      accepts[index + 1]?.parser === parser,
  );
}

/** The form in which the function receives a file's contents, if the value is a file to read. */
export function inputForm({ words }: Value): Accept['input'] {
  return words[0]?.accepts.find(({ input }) => input)?.input;
}

/** The words that select a type's choices. A numeric enum member is selected by its name. */
export function choiceWords({ accepts }: WordType): string[] {
  const words: string[] = [];
  for (const { values = [], names = [] } of accepts)
    values.forEach((value, index) =>
      words.push((typeof value !== 'string' && names[index]) || String(value)),
    );
  return words;
}
