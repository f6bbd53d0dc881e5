import { attempt, refuse } from '../mistakes/mistake.js';
import { didYouMean } from '../mistakes/sentences.js';
import type { Part } from '../stages.js';

/** A refused word that is near one of the choices names it. */
export const choiceTip: Part = (inner) => ({
  readWord(input, type, subject): unknown {
    const choices = type.accepts[0]?.values;
    if (!choices || subject.given.param.secret) return inner.readWord(input, type, subject);
    const { value, mistake } = attempt(() => inner.readWord(input, type, subject));
    return mistake
      ? refuse({ ...mistake, tip: mistake.tip || didYouMean(String(input), choices.map(String)) })
      : value;
  },
});
