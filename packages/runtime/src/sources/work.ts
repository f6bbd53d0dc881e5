// A line may be bound many times: for each side of a union, and again after each wait. What has
// effects, such as the author's parser, must still happen once for each value.
import { withStages } from '../program/with-stages.js';
import type { Value, WordType } from '../schema.js';
import type { Given, Input, Line, Subject } from '../stages.js';

type Result = { value: unknown } | { thrown: unknown };

export interface Work {
  readonly results: Record<string, Result | undefined>;
  /** What the next binding must wait for. Absent where nothing can wait. */
  readonly started?: PromiseLike<unknown>[];
  /** What is slow or blocks, and so is begun only once the line has no mistake. */
  readonly deferred?: (() => unknown)[];
}

declare module '../stages.js' {
  interface Program {
    readonly work?: Work;
  }
}

/** Stands for a value in a binding that will be done again. */
// oxlint-disable-next-line no-extraneous-class -- each is distinct, as the items of a set must be
export class Pending {}

export function workOf({ program }: Line): Work {
  return program.work ?? { results: Object.create(null) };
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof Object(value).then === 'function';
}

/** What `start` gives or throws the first time. For a promise, that is `Pending` until it settles. */
export function once({ results, started }: Work, id: string, start: () => unknown): unknown {
  const keep = (value: unknown): Result => (results[id] = { value });
  const fail = (thrown: unknown): Result => (results[id] = { thrown });
  let result = results[id];
  try {
    if (!result) {
      const value = start();
      const mustWait = isThenable(value);
      result = keep(mustWait ? new Pending() : value);
      if (mustWait) started?.push(value.then(keep, fail));
    }
  } catch (thrown) {
    result = fail(thrown);
  }
  if ('thrown' in result) throw result.thrown;
  return result.value;
}

export interface Word {
  /** The same in each binding, and different for a word that was given twice. */
  readonly id: string;
  readonly input: Input;
  readonly type: WordType;
  /** Its stages are those that read a word otherwise. */
  readonly subject: Subject;
}

/** With the scalars and keys inside a JSON value. */
export function typesOf({ words, keyType, alone, whole }: Value): WordType[] {
  const types = [...words, keyType, alone, whole];
  for (const { scalar, forms = [] } of (whole ?? words[0])?.json ?? [])
    types.push(scalar, ...forms.map((form) => ('key' in form ? form.key : undefined)));
  return types.filter((type) => type !== undefined);
}

/** The line, with the words of some values read in another way. */
export function readingWords(
  line: Line,
  applies: (value: Value, given: Given) => unknown,
  read: (word: Word) => unknown,
): Line {
  return withStages(line, (inner) => ({
    readGiven(given, value, stages): unknown {
      if (!applies(value, given)) return inner.readGiven(given, value, stages);
      const counts: Record<string, number | undefined> = Object.create(null);
      const readWord = (input: Input, type: WordType, subject: Subject): unknown => {
        const key = `${given.param.name} ${String(input)}`;
        const count = (counts[key] = (counts[key] ?? 0) + 1);
        return read({ id: `${count} ${key}`, input, type, subject: { ...subject, stages } });
      };
      return inner.readGiven(given, value, { ...stages, readWord });
    },
  }));
}
