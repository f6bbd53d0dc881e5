// The type of a value that is given as JSON. Types name each other by index, so they can recur.
import type { Limits, Value, WordType } from '../schema.js';

declare module '../schema.js' {
  interface WordType {
    /** What data may be here; the first is the whole. A word is JSON only where `accepts` says so. */
    json?: JsonType[];
  }

  interface Value {
    /** JSON in place of a list's words: for all of it, or for each item of a rest parameter or of `lists`. */
    whole?: WordType;
  }
}

export interface JsonType {
  /** Completes "expected …". */
  expected: string;
  scalar?: WordType;
  null?: true;
  /** Tried in order. */
  forms?: JsonForm[];
}

export type JsonForm = JsonList | JsonObject | { kind: 'any-object' };

export interface JsonList {
  kind: 'array' | 'set';
  /** The types of a tuple's places. */
  places?: number[];
  /** The type of every further item. Without it, there are none. */
  item?: number;
  atLeast?: number;
}

export interface JsonObject {
  kind: 'object' | 'map';
  properties?: JsonProperty[];
  /** The types of every further key and its value. Without them, there are none. */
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

/** Whether a word can be JSON, and not only data. */
export function takesJson({ words }: Value): boolean {
  return words.some(({ accepts }) => accepts.some(({ kind }) => kind === 'json'));
}
