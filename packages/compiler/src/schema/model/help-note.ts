// The facts that help shows after a description, such as `default: 8`. help/notes.ts words them.
import type { JsonType, Limits } from '@zeroarg/runtime';
import type { ParamName } from './param-name.js';

export type LimitName = Exclude<keyof Limits, 'integer'>;

/** The option and value that select one side of a union of objects, as in `--to disk`. */
export interface Discriminant {
  path: string[];
  spelling: string;
  value: string | number | boolean | bigint;
}

export type HelpNote =
  /** The type of each word of a positional. */
  | { kind: 'type'; names: string[] }
  /** With `isOpen`, any other text is accepted too. */
  | { kind: 'choices'; words: string[]; isOpen: boolean }
  /** Templates that a word must all match, such as `<number>px`. */
  | { kind: 'template'; forms: string[] }
  | { kind: 'repeatable' }
  /** The `note` of a tag's entry in the registry. */
  | { kind: 'tag'; text: string }
  | { kind: 'limit'; limit: LimitName; value: string | number }
  | { kind: 'default'; text: string }
  | { kind: 'required' }
  | { kind: 'env'; variables: string[] }
  | { kind: 'deprecated'; reason: string }
  /** The whole list can be given as one word of JSON. */
  | { kind: 'or-json' }
  /** The first of the `types` is the root. */
  | { kind: 'json-shape'; types: JsonType[] }
  /** The option belongs to only some sides of a union. */
  | { kind: 'union-sides'; sides: Discriminant[]; isRequired: boolean }
  /** From a tag that names other params, such as `@requires`. */
  | { kind: 'relation'; title: string; others: ParamName[] }
  | { kind: 'default-command' };
