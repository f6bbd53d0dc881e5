import { refuse } from '../mistakes/mistake.js';
import { stdinTwice } from '../mistakes/source-sentences.js';
import type { Accept } from '../schema.js';
import type { Bound } from '../stages.js';
import { readStdin } from './read-input.js';
import type { NodePart } from './stages.js';

declare module '../schema.js' {
  interface Accept {
    /** `string`, in a library's function that takes bytes too: `-` gives stdin in this form. */
    stdinAs?: 'view' | 'buffer';
  }
}

/** Holds the place of stdin, which is read only once the whole line is known to be right. */
class Dash {
  constructor(
    readonly form: Accept['stdinAs'],
    readonly from: string,
  ) {}
}

/** Each dash in the arguments, with a way to replace it. */
function dashesIn(holder: unknown): [Dash, (bytes: unknown) => void][] {
  const isData = Array.isArray(holder) || Object.getPrototypeOf(holder ?? 0) === Object.prototype;
  return Object.entries(isData ? Object(holder) : {}).flatMap(([key, value]) =>
    value instanceof Dash
      ? [[value, (bytes) => Reflect.set(Object(holder), key, bytes)]]
      : dashesIn(value),
  );
}

export const pipedBytes: NodePart = (inner) => ({
  readWord(input, type, subject): unknown {
    const form = input === '-' && type.accepts.find(({ stdinAs }) => stdinAs)?.stdinAs;
    return form ? new Dash(form, subject.given.from) : inner.readWord(input, type, subject);
  },
  async settle(line, run): Promise<Bound> {
    const bound = await inner.settle(line, run);
    const [first, second] = dashesIn(bound.args);
    if (!first) return bound;
    const [{ form, from }, replace] = first;
    if (second) refuse(stdinTwice(from, second[0].from));
    const bytes = await readStdin(line.program, from);
    replace(form === 'view' ? bytes : new Uint8Array(bytes).buffer);
    return bound;
  },
});
