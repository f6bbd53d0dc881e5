import { attempt } from '../mistakes/mistake.js';
import type { Input, Subject } from '../stages.js';

/** Reads the single value that may stand in for a collection, as in `false | string[]`, or else that. */
export function aloneOr(inputs: Input[], subject: Subject, readMany: () => unknown): unknown {
  const { given, value, stages } = subject;
  const { alone } = value;
  const [only = ''] = inputs;
  const isEntry = typeof only !== 'string' && only.entry !== undefined;
  if (!alone || inputs.length !== 1 || isEntry) return readMany();
  // What was written as a list is one, wherever its item fits.
  const many = given.written && attempt(readMany);
  if (many && !many.mistake) return many.value;
  const single = attempt(() => stages.readWord(only, alone, subject));
  return single.mistake ? readMany() : single.value;
}
