// The fields of an entry in the tag registry.
import type { Param, Value } from '@zeroarg/runtime';
import type { ParamSpec } from '../model/param.js';

export interface TagRule {
  /** What the tag describes. A `comment` tag only divides a doc comment into sections. */
  target: 'value' | 'command' | 'both' | 'comment';

  // How the tag is written.

  /**
   * The text that follows the tag, which by default is one word. The comment parser uses this to
   * tell a tag in the middle of a line from a mention in a sentence, like "no @count of it".
   */
  takes?: 'nothing' | 'list' | 'phrase';
  /** Every use of the tag is applied, rather than only the last. */
  repeats?: true;
  /** What other parsers call the tag. These names get a warning that suggests the tag. */
  synonyms?: string[];
  /** JSDoc defines the tag, and zeroarg reads it with that meaning and syntax. */
  isStandard?: true;
  /** A near miss of this standard tag gets a warning, as a near miss of zeroarg's own tags does. */
  isSuggested?: true;
  /** JSDoc or TypeDoc has an unrelated tag of this name, so it gets no warning on a command. */
  hasOtherMeaning?: true;
  /** The section of the comment that the tag starts. */
  section?: 'param' | 'description';

  // Where the tag applies.

  /** The types that the tag can apply to. On any other type it is an error. */
  appliesTo?: Requirement;
  /**
   * What the tag does on an object of options, where by default it is an error. With
   * `inherit-nested`, a nested object passes it to its options. With `inherit`, the options
   * parameter itself does so too.
   */
  onObject?: 'inherit' | 'inherit-nested' | 'allow';
  /**
   * It describes the option as a whole, so the type alias of an item does not pass it to a list.
   */
  describesWhole?: true;
  /** It is not taken from a type alias in a library. */
  ignoredOnLibraryAlias?: true;
  /** On an overloaded function, it holds for the command only if every overload has it. */
  perOverload?: true;

  // What the tag does. If it has none of these fields, search for its name to find the code that reads it.

  /** Returns the fields to add to the value, which may differ between the sides of a union. */
  applyToValue?(text: string, value: Value): Partial<Value> | undefined;
  /** Returns the fields to add to the option or positional as a whole. */
  applyToParam?(text: string, param: ParamSpec): Partial<ParamSpec> | undefined;
  /** For the error when `applyToValue` or `applyToParam` rejects the text by returning nothing. */
  validText?: { needs: string; example: string };
  /** Returns what help says about the tag on this param. */
  note?(param: ParamSpec): string | undefined;
  /** The tag names other params. */
  relation?: Relation;
  /** The tag sets the field of its own name in `Limits`. It also works inside a JSON value. */
  isLimit?: true;
  /** The check that the tag makes on each word. */
  constraint?: Constraint;
  /** A function with this tag does not become a command. */
  excludesCommand?: true;
}

export interface Requirement {
  /** Completes "it needs …". */
  needs: string;
  /** @param subject It has a `path` only when the tag is applied to a whole param */
  isMet(subject: Value & Pick<Param, 'path'>, isOption: boolean): boolean;
}

type TextListField = 'notes' | 'env' | 'spellings' | 'negations' | 'placeholders';

/** The fields of the stored `Param` that can hold the keys of other params. */
type KeyListField = {
  [Name in keyof Param]-?: string[] extends Param[Name] ? Exclude<Name, TextListField> : never;
}[keyof Param];

export interface Relation {
  /** The stored field that gets the keys of the params that the tag names. */
  field: KeyListField;
  /** Comes before their names in help: `conflicts with: --quiet`. */
  title: string;
}

export interface Constraint {
  /** The primitive types that are checked. The other members of a union are not. */
  on: ('number' | 'bigint' | 'string')[];
  /** Whether a literal passes the check, given the tag's text. */
  passes(value: unknown, text: string): boolean;
}
