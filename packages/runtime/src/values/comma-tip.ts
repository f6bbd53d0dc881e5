import { attempt, refuse } from '../mistakes/mistake.js';
import { oneAtATime } from '../mistakes/sentences.js';
import type { Value } from '../schema.js';
import type { Part } from '../stages.js';

export function mayRefuseItems({ collect, words, limits }: Value): boolean {
  const takesAnything = words.every(({ accepts }) => accepts.some(({ kind }) => kind === 'string'));
  return !!collect && (!takesAnything || !!limits);
}

/** Many tools split a list at commas. Where this one does not, a refused word says what to type. */
export const commaTip: Part = (inner) => ({
  readWord(input, type, subject): unknown {
    const { given, value } = subject;
    const mayBeList =
      value.collect && !value.separator && typeof input === 'string' && input.includes(',');
    if (!mayBeList || given.param.secret) return inner.readWord(input, type, subject);
    const { value: result, mistake } = attempt(() => inner.readWord(input, type, subject));
    return mistake ? refuse({ ...mistake, tip: oneAtATime(given) }) : result;
  },
});
